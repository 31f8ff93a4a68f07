#include "text/scaling.h"

enum { STEP = 27 };

/* 10^-351, 10^-324, ... 10^324, each rounded down to (high, low) * 2^exponent. */
static const struct {
    uint64_t high, low;
    int exponent;
} coarse_powers[] = {
    {0x8049A4AC0C5811AE, 0x205B896D777D6278, -1293}, {0xCF42894A5DCE35EA, 0x52064CAC828675B9, -1204},
    {0xA76C582338ED2621, 0xAF2AF2B80AF6F24E, -1114}, {0x873E4F75E2224E68, 0x5A7744A6E804A291, -1024},
    {0xDA7F5BF590966848, 0xAF39A475506A899E, -935},  {0xB080392CC4349DEC, 0xBD8D794D96AACFB3, -845},
    {0x8E938662882AF53E, 0x547EB47B7282EE9C, -755},  {0xE65829B3046B0AFA, 0x0CB4A5A3112A5112, -666},
    {0xBA121A4650E4DDEB, 0x92F34D62616CE413, -576},  {0x964E858C91BA2655, 0x3A6A07F8D510F86F, -486},
    {0xF2D56790AB41C2A2, 0xFAE27299423FB9C3, -397},  {0xC428D05AA4751E4C, 0xAA97E14C3C26B886, -307},
    {0x9E74D1B791E07E48, 0x775EA264CF55347D, -217},  {0x8000000000000000, 0x0000000000000000, -127},
    {0xCECB8F27F4200F3A, 0x0000000000000000, -38},   {0xA70C3C40A64E6C51, 0x999090B65F67D924, 52},
    {0x86F0AC99B4E8DAFD, 0x69A028BB3DED71A3, 142},   {0xDA01EE641A708DE9, 0xE80E6F4820CC9495, 231},
    {0xB01AE745B101E9E4, 0x5EC05DCFF72E7F8F, 321},   {0x8E41ADE9FBEBC27D, 0x14588F13BE847307, 411},
    {0xE5D3EF282A242E81, 0x8F1668C8A86DA5FA, 500},   {0xB9A74A0637CE2EE1, 0x6D953E2BD7173692, 590},
    {0x95F83D0A1FB69CD9, 0x4ABDAF101564F98E, 680},   {0xF24A01A73CF2DCCF, 0xBC633B39673C8CEC, 769},
    {0xC3B8358109E84F07, 0x0A862F80EC4700C8, 859},   {0x9E19DB92B4E31BA9, 0x6C07A2C26A8346D1, 949},
};

static const uint64_t powers_of_five[STEP] = {
    1,
    5,
    25,
    125,
    625,
    3125,
    15625,
    78125,
    390625,
    1953125,
    9765625,
    48828125,
    244140625,
    1220703125,
    6103515625,
    30517578125,
    152587890625,
    762939453125,
    3814697265625,
    19073486328125,
    95367431640625,
    476837158203125,
    2384185791015625,
    11920928955078125,
    59604644775390625,
    298023223876953125,
    1490116119384765625,
};

/* The top 128 bits of the product. */
static inline lame_scaled multiply(lame_scaled value, uint64_t factor) {
    int spare = __builtin_clzll(factor);
    factor <<= spare;
    lame_wide bits = (value.bits >> 64) * factor + (((lame_wide)(uint64_t)value.bits * factor) >> 64);
    int is_short = (int)(~bits >> 127);
    return (lame_scaled){bits + (bits & -(lame_wide)is_short), value.exponent + 64 - spare - is_short};
}

lame_scaled lame_scale(uint64_t whole, int power) {
    unsigned coarse = (unsigned)(power - LAME_LOWEST_POWER) / STEP;
    unsigned fine = (unsigned)(power - LAME_LOWEST_POWER) % STEP;
    lame_scaled value = {(lame_wide)coarse_powers[coarse].high << 64 | coarse_powers[coarse].low,
                         coarse_powers[coarse].exponent + (int)fine};
    return multiply(multiply(value, powers_of_five[fine]), whole);
}
