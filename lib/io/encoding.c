#include "io/encoding.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

#define UTF8_MARK "\xEF\xBB\xBF"

/* The code units of UTF-8, UTF-16 or UTF-32. */
typedef struct units {
    const unsigned char *bytes;
    size_t size;
    size_t width;
    bool big_endian;
} units;

void rlb_message_locate(const char *text, size_t offset)
{
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) {
            line++;
            column = 1;
        } else if ((text[i] & 0xC0) != 0x80) {
            column++;
        }
    }
    rlb_message_prefix("line %zu, column %zu", line, column);
}

reliab_status rlb_check_utf8(const char *text)
{
    size_t valid = rlb_utf8_prefix(text, strlen(text));
    if (text[valid] == '\0') {
        return RELIAB_OK;
    }
    rlb_message_set("byte 0x%02X is not UTF-8; save the file as UTF-8", (unsigned char)text[valid]);
    rlb_message_locate(text, valid);
    return RELIAB_ERROR_PARSE;
}

static void append_character(rlb_buffer *buffer, uint32_t code)
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    bytes[0] = (char)(leads[length] | code);
    rlb_buffer_append(buffer, bytes, length);
}

reliab_status rlb_decode_windows_1252(const char *bytes, char **text)
{
    /* It differs from Latin-1 only from 0x80 to 0x9F. */
    static const uint16_t differing[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    rlb_buffer buffer = {0};
    for (const unsigned char *at = (const unsigned char *)bytes; *at != '\0'; at++) {
        append_character(&buffer, *at >= 0x80 && *at < 0xA0 ? differing[*at - 0x80] : *at);
    }
    return rlb_buffer_finish(&buffer, text);
}

static bool starts_with(const char *bytes, size_t size, const char *start, size_t length)
{
    return size >= length && memcmp(bytes, start, length) == 0;
}

/* By the byte-order mark or, without one, by the zero bytes of a first character below U+0100. */
static units units_of(const char *bytes, size_t size)
{
    units found = {(const unsigned char *)bytes, size, 1, false};
    if (size < 2) {
        return found;
    }
    bool wide = size >= 4 && size % 4 == 0;
    bool little = bytes[1] == 0 || starts_with(bytes, size, "\xFF\xFE", 2);
    found.big_endian = bytes[0] == 0 || starts_with(bytes, size, "\xFE\xFF", 2);
    if (found.big_endian) {
        found.width = wide && bytes[0] == 0 && bytes[1] == 0 ? 4 : 2;
    } else if (little) {
        found.width = wide && bytes[2] == 0 && bytes[3] == 0 ? 4 : 2;
    }
    return found;
}

/* 0 past the end, or for a unit cut short. */
static uint32_t unit_at(const units *source, size_t offset)
{
    uint32_t unit = 0;
    for (size_t i = 0; offset + source->width <= source->size && i < source->width; i++) {
        unit = unit << 8 | source->bytes[offset + (source->big_endian ? i : source->width - 1 - i)];
    }
    return unit;
}

static reliab_status decode_wide(const units *source, char **text)
{
    rlb_buffer buffer = {0};
    for (size_t offset = 0; offset < source->size; offset += source->width) {
        uint32_t code = unit_at(source, offset);
        if (code >> 10 == 0xD800 >> 10 && unit_at(source, offset + 2) >> 10 == 0xDC00 >> 10) {
            offset += source->width;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(source, offset) & 0x3FF));
        }
        if (code == 0 || code > 0x10FFFF || code >> 11 == 0xD800 >> 11) {
            free(buffer.bytes);
            return RLB_FAIL(RELIAB_ERROR_PARSE,
                            "this is not text, or is broken UTF-%zu at byte %zu", source->width * 8,
                            offset + 1);
        }
        if (code != 0xFEFF || buffer.length > 0) {
            append_character(&buffer, code);
        }
    }
    return rlb_buffer_finish(&buffer, text);
}

static reliab_status decode_narrow(const char *bytes, size_t size, char **text)
{
    size_t start = 0;
    while (starts_with(bytes + start, size - start, UTF8_MARK, 3)) {
        start += 3;
    }
    char *copy = NULL;
    RLB_TRY(RLB_NEW(copy, size - start + 1));
    memcpy(copy, bytes + start, size - start);
    reliab_status status = start > 0 ? rlb_check_utf8(copy) : RELIAB_OK;
    if (strlen(copy) < size - start) {
        status = RLB_FAIL(RELIAB_ERROR_PARSE, "this is not text: it holds a NUL byte");
        rlb_message_locate(copy, strlen(copy));
    }
    if (status != RELIAB_OK) {
        free(copy);
        return status;
    }
    *text = copy;
    return RELIAB_OK;
}

reliab_status rlb_decode(const char *bytes, size_t size, char **text)
{
    if (starts_with(bytes, size, "PK\3\4", 4) || starts_with(bytes, size, "\xD0\xCF\x11\xE0", 4)) {
        return RLB_FAIL(RELIAB_ERROR_PARSE, "this is a workbook or an archive; save it as CSV");
    }
    units source = units_of(bytes, size);
    return source.width > 1 ? decode_wide(&source, text) : decode_narrow(bytes, size, text);
}
