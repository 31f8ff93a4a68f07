/* The kernels for AVX2 with FMA: 16 registers of 4 lanes. */
#include "kernels.h"
#include "views/view.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <math.h>

#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)

#define KERNEL(name) lame_avx2_##name
#define LANES 4
#define TILE_ROWS 6
#define TILE_VECTORS 2
#define HAS_FUSED_MULTIPLY_ADD 1
#include "simd/vector.h"

typedef lane_flags lane_mask;

INLINE lane_mask first_lanes(int64_t count) {
    return lane_numbers() < count;
}

INLINE vector load_part(const double *from, lane_mask mask) {
    return _mm256_maskload_pd(from, (__m256i)mask);
}

INLINE void store_part(double *to, lane_mask mask, vector value) {
    _mm256_maskstore_pd(to, (__m256i)mask, value);
}

INLINE vector multiply_add(vector a, vector b, vector c) {
    return _mm256_fmadd_pd(a, b, c);
}

INLINE double sum_lanes(vector value) {
    return (value[0] + value[2]) + (value[1] + value[3]);
}

INLINE void transpose(vector rows[LANES]) {
    vector pairs[LANES];
    UNROLLED for (int i = 0; i < LANES; i += 2) {
        pairs[i] = __builtin_shufflevector(rows[i], rows[i + 1], 0, 4, 2, 6);
        pairs[i + 1] = __builtin_shufflevector(rows[i], rows[i + 1], 1, 5, 3, 7);
    }
    UNROLLED for (int i = 0; i < 2; i++) {
        rows[i] = __builtin_shufflevector(pairs[i], pairs[i + 2], 0, 1, 4, 5);
        rows[i + 2] = __builtin_shufflevector(pairs[i], pairs[i + 2], 2, 3, 6, 7);
    }
}

#include "simd/all.h"

#pragma clang attribute pop
#endif
