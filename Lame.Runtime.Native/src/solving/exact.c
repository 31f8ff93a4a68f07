/* Elimination in floating point may leave 1e-16 where the true pivot is 0, and whether it does depends on the processor. A double
 * is an integer times a power of two, so the determinant can be found without rounding, modulo an odd prime. One that vanishes
 * modulo two primes of 32 bits is 0, but for a chance of 2^-64. */
#include "core/memory.h"
#include "factors.h"

#include <float.h>
#include <math.h>

static inline uint64_t power_of(uint64_t base, uint64_t exponent, uint64_t prime) {
    uint64_t power = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % prime)
        power = exponent % 2 ? power * base % prime : power;
    return power;
}

/* Of the value times a fixed power of two that makes every double whole. */
static inline uint32_t residue_of(double value, uint64_t prime) {
    int exponent = 0;
    uint64_t digits = (uint64_t)ldexp(frexp(fabs(value), &exponent), DBL_MANT_DIG);
    int shift = exponent - DBL_MIN_EXP + DBL_MANT_DIG;
    uint64_t residue = digits % prime * power_of(2, (uint64_t)shift, prime) % prime;
    return (uint32_t)(value < 0 ? (prime - residue) % prime : residue);
}

/* Inlined so that the divisor is a constant. */
static inline __attribute__((always_inline)) bool vanishes(const lame_view *a, uint32_t *residues, uint64_t prime) {
    int64_t order = a->rows;
    for (int64_t i = 0; i < order * order; i++)
        residues[i] = residue_of(*lame_at(a, i / order, i % order), prime);
    for (int64_t k = 0; k < order; k++) {
        const uint32_t *top = residues + k * order;
        int64_t pivot = 0;
        while (pivot < order && top[pivot] == 0)
            pivot++;
        if (pivot == order)
            return true;
        uint64_t reciprocal = power_of(top[pivot], prime - 2, prime);
        for (uint32_t *row = residues + (k + 1) * order; row < residues + order * order; row += order) {
            uint64_t multiplier = prime - row[pivot] * reciprocal % prime;
            for (int64_t j = pivot; j < order; j++)
                row[j] = (uint32_t)((row[j] + multiplier * top[j]) % prime);
        }
    }
    return false;
}

bool lame_is_exactly_singular(lame_site site, const lame_view *a) {
    uint32_t *residues = lame_allocate_items(site, a->rows * a->cols, sizeof *residues);
    bool is_singular = vanishes(a, residues, 3141592661) && vanishes(a, residues, 2718281831);
    lame_release(residues);
    return is_singular;
}
