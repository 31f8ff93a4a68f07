#include "files/encoding.h"

#include <stdint.h>
#include <string.h>

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, SURROGATES = 0x400, LAST_CHARACTER = 0x10FFFF, REPLACEMENT = 0xFFFD };

static const struct {
    char bytes[LAME_LONGEST_MARK + 1];
    lame_encoding encoding;
} marks[] = {
    {"\xFF\xFE\0\0", {.unit = 4, .mark_length = 4}}, {"\0\0\xFE\xFF", {.unit = 4, .mark_length = 4, .is_big_endian = true}},
    {"\xFF\xFE", {.unit = 2, .mark_length = 2}},     {"\xFE\xFF", {.unit = 2, .mark_length = 2, .is_big_endian = true}},
    {"\xEF\xBB\xBF", {.unit = 1, .mark_length = 3}},
};

bool lame_may_start_mark(const char *bytes, size_t count) {
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (count < marks[i].encoding.mark_length && memcmp(bytes, marks[i].bytes, count) == 0)
            return true;
    }
    return false;
}

lame_encoding lame_detect_encoding(const char *bytes, size_t count) {
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        size_t length = marks[i].encoding.mark_length;
        if (count >= length && memcmp(bytes, marks[i].bytes, length) == 0)
            return marks[i].encoding;
    }
    /* With no mark, UTF-16 shows by every other byte being zero. */
    if (count >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] && !bytes[0] != !bytes[1])
        return (lame_encoding){.unit = 2, .is_big_endian = bytes[0] == 0};
    return (lame_encoding){.unit = 1};
}

static uint32_t read_unit(lame_encoding encoding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.is_big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

static size_t write_utf8(char *text, uint32_t character) {
    if (character < 0x80) {
        *text = (char)character;
        return 1;
    }
    if (character > LAST_CHARACTER || character - HIGH_SURROGATES < 2 * SURROGATES)
        character = REPLACEMENT;
    size_t length = 2 + (size_t)(character >= 0x800) + (size_t)(character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3F));
    *text = (char)(0xF00 >> length | character);
    return length;
}

size_t lame_decode(lame_encoding encoding, char *bytes, size_t *count, char *text) {
    size_t used = 0;
    size_t length = 0;
    for (; *count - used >= encoding.unit; used += encoding.unit) {
        uint32_t character = read_unit(encoding, bytes + used);
        if (encoding.unit == 2 && character - HIGH_SURROGATES < SURROGATES) {
            if (*count - used < 4)
                break;
            uint32_t low = read_unit(encoding, bytes + used + 2) - LOW_SURROGATES;
            if (low < SURROGATES) {
                character = 0x10000 + (character - HIGH_SURROGATES) * SURROGATES + low;
                used += 2;
            }
        }
        length += write_utf8(text + length, character);
    }
    *count -= used;
    memmove(bytes, bytes + used, *count);
    return length;
}
