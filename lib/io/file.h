/* Whole files, in and out. Messages give the cause, and leave the path to the caller. */
#ifndef RLB_IO_FILE_H
#define RLB_IO_FILE_H

#include <reliab/io.h>

#include "base/text.h"

/* The format that the end of a file's name promises, or RELIAB_FORMAT_DETECT. */
reliab_format rlb_format_of_path(const char *path);

/* Refuses a size past the stated limit. */
reliab_status rlb_check_file_size(size_t size);

/* Fails with the system's words for errno. */
reliab_status rlb_file_fail(const char *doing);

/* Fills an empty buffer, which needs releasing even on failure. An endless file is refused. */
reliab_status rlb_file_read(int descriptor, rlb_buffer *content);

/* Replaces the file, or the one that a link leads to, in one step or not at all. */
reliab_status rlb_file_replace(const char *path, const char *text);

#endif
