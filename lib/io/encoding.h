/* From a file's bytes to UTF-8, for both readers. */
#ifndef RLB_IO_ENCODING_H
#define RLB_IO_ENCODING_H

#include "base/error.h"

/*
 * Gives terminated text with no NUL and no byte-order mark. Marked text comes out as valid UTF-8.
 * Unmarked bytes come out as they are, since what they may be depends on the format.
 */
reliab_status rlb_decode(const char *bytes, size_t size, char **text);

/* Refuses text that is not UTF-8. */
reliab_status rlb_check_utf8(const char *text);

/* Gives Windows-1252 `bytes` as UTF-8. */
reliab_status rlb_decode_windows_1252(const char *bytes, char **text);

/* Puts the line and column of `offset` in `text` before the present message. */
void rlb_message_locate(const char *text, size_t offset);

#endif
