/* Multiplication by a power of ten to 128 bits, which converts numbers both to and from decimal. The result is nearly always
 * far enough from a rounding boundary to be rounded with certainty; where it is not, the caller turns to the C library. */
#ifndef LAME_TEXT_SCALING_H
#define LAME_TEXT_SCALING_H

#include <stdbool.h>
#include <stdint.h>

typedef unsigned __int128 lame_wide;

/* bits * 2^exponent, with the top bit of `bits` set. */
typedef struct {
    lame_wide bits;
    int exponent;
} lame_scaled;

enum { LAME_LOWEST_POWER = -351, LAME_HIGHEST_POWER = 350 };

/* whole * 10^power, for a `whole` that is not 0, too small by less than 16 in the last place. */
lame_scaled lame_scale(uint64_t whole, int power);

/* Rounds bits / 2^shift to nearest, for a shift from 65 to 127. False where it is too near a tie to tell. */
static inline bool lame_round_scaled(lame_wide bits, int shift, uint64_t *rounded) {
    const lame_wide doubt = 32;
    lame_wide half = (lame_wide)1 << (shift - 1);
    lame_wide rest = bits & (2 * half - 1);
    *rounded = (uint64_t)(bits >> shift) + (rest > half);
    return rest - (half - doubt) > 2 * doubt;
}

#endif
