/* UTF-16 and UTF-32 as UTF-8. Numbers are spelt alike in UTF-8 and the legacy code pages, so those need no telling apart. */
#ifndef LAME_FILES_ENCODING_H
#define LAME_FILES_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

enum { LAME_LONGEST_MARK = 4 };

typedef struct {
    size_t unit, mark_length; /* in bytes */
    bool is_big_endian;
} lame_encoding;

/* Whether these first bytes could still turn out to be a byte-order mark. */
bool lame_may_start_mark(const char *bytes, size_t count);

lame_encoding lame_detect_encoding(const char *bytes, size_t count);

/* Converts the whole characters among `*count` bytes, and returns the length written, which is at most twice that. What is left
 * of an unfinished character is moved to the front and counted in `*count`. */
size_t lame_decode(lame_encoding encoding, char *bytes, size_t *count, char *text);

#endif
