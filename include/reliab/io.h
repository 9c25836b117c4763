/**
 * @file
 * Reading JSON models and CSV parts lists, and writing JSON.
 *
 * Text may be UTF-8, with or without a byte-order mark, or UTF-16; a parts list may also be
 * Windows-1252. No function depends on the locale. A model that is read is whole: its parts fit
 * together. A failure's message gives the line and column, or the row and column, and the cause.
 * Time and memory are linear in the size of the text, which may be 64 MiB.
 *
 * In a library built without JSON, whatever needs it fails with ::RELIAB_ERROR_UNSUPPORTED.
 *
 * @since 1.0
 */
#ifndef RELIAB_IO_H
#define RELIAB_IO_H

#include <reliab/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What a text holds. */
typedef enum reliab_format {
    RELIAB_FORMAT_DETECT = 0, /**< JSON if it starts with a brace or a bracket, otherwise CSV. */
    RELIAB_FORMAT_JSON = 1,   /**< A model file. */
    RELIAB_FORMAT_CSV = 2     /**< A parts list. */
} reliab_format;

/**
 * Reads the file at @p path; a failure's message starts with the path.
 *
 * A name that ends in `.json`, `.csv` or `.tsv` gives the format; otherwise the content does.
 */
RELIAB_API reliab_status reliab_model_load(const char *path, reliab_model **model);

/** Reads an open file or pipe, such as 0 for standard input, to its end, and leaves it open. */
RELIAB_API reliab_status reliab_model_read(int32_t descriptor, reliab_format format,
                                           reliab_model **model);

/** Reads @p size bytes of @p text, which need no terminator. */
RELIAB_API reliab_status reliab_model_parse(const char *text, size_t size, reliab_format format,
                                            reliab_model **model);

/**
 * A sentence on what the reader skipped or assumed, or NULL past the last.
 *
 * Show these to whoever wrote the file. They are not written back.
 */
RELIAB_API const char *reliab_model_notice(const reliab_model *model, uint32_t index);

/**
 * Gives @p model as JSON, with its design, goal and notes. Release it with reliab_text_free().
 *
 * Reading the text gives the same model, with its resources numbered in order of appearance. A
 * model that could not be read again, being unfinished or past a limit on files, is refused.
 */
RELIAB_API reliab_status reliab_model_to_json(const reliab_model *model, char **text);

/**
 * Writes the text of reliab_model_to_json() to @p path, which must not be a parts list's name.
 *
 * The file is replaced in one step or not at all, and keeps its permissions. A symbolic link is
 * followed.
 */
RELIAB_API reliab_status reliab_model_save(const reliab_model *model, const char *path);

#ifdef __cplusplus
}
#endif

#endif
