/* From a path, a descriptor or memory, through decoding, to one of the readers. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "io/encoding.h"
#include "io/file.h"
#include "io/readers.h"

static reliab_status read_text(const char *text, reliab_format format, reliab_model *model)
{
    char first = text[strspn(text, " \t\r\n")];
    if (first == '\0') {
        return RLB_FAIL(RELIAB_ERROR_PARSE, "it is empty");
    }
    if (format == RELIAB_FORMAT_DETECT) {
        format = first == '{' || first == '[' ? RELIAB_FORMAT_JSON : RELIAB_FORMAT_CSV;
    }
    RLB_TRY(format == RELIAB_FORMAT_JSON ? rlb_json_read(text, model) : rlb_csv_read(text, model));
    return rlb_model_validate(model);
}

static reliab_status check_format(reliab_format format)
{
    return (unsigned)format <= RELIAB_FORMAT_CSV
               ? RELIAB_OK
               : RLB_FAIL(RELIAB_ERROR_ARGUMENT, "there is no format %d", (int)format);
}

reliab_status reliab_model_parse(const char *text, size_t size, reliab_format format,
                                 reliab_model **model)
{
    RLB_NEED(text);
    RLB_NEED(model);
    RLB_TRY(check_format(format));
    RLB_TRY(rlb_check_file_size(size));
    char *decoded = NULL;
    RLB_TRY(rlb_decode(text, size, &decoded));
    reliab_model *made = NULL;
    reliab_status status = reliab_model_new(&made);
    if (status == RELIAB_OK) {
        status = read_text(decoded, format, made);
    }
    free(decoded);
    if (status != RELIAB_OK) {
        reliab_model_free(made);
        /* A value that a setter refused is the file's fault, not the caller's. */
        return status == RELIAB_ERROR_ARGUMENT ? RELIAB_ERROR_MODEL : status;
    }
    *model = made;
    return RELIAB_OK;
}

reliab_status reliab_model_read(int32_t descriptor, reliab_format format, reliab_model **model)
{
    RLB_NEED(model);
    RLB_TRY(check_format(format));
    rlb_buffer content = {0};
    reliab_status status = rlb_file_read(descriptor, &content);
    if (status == RELIAB_OK) {
        status = reliab_model_parse(content.bytes, content.length, format, model);
    }
    free(content.bytes);
    return status;
}

reliab_status reliab_model_load(const char *path, reliab_model **model)
{
    RLB_NEED(path);
    RLB_NEED(model);
    reliab_status status = RELIAB_OK;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        status = rlb_file_fail("open it");
    } else {
        status = reliab_model_read(descriptor, rlb_format_of_path(path), model);
        (void)close(descriptor);
    }
    if (status != RELIAB_OK) {
        rlb_message_prefix("%s", path);
    }
    return status;
}
