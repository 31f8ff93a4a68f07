/* Which vector instructions the processor has, and what follows for OpenBLAS. */
#ifndef LAME_KERNELS_INSTRUCTION_SET_H
#define LAME_KERNELS_INSTRUCTION_SET_H

#include <stdbool.h>

typedef enum { LAME_BASELINE, LAME_AVX2, LAME_AVX512 } lame_instruction_set;

typedef struct {
    bool avx2, fma, avx512f, avx512cd, avx512dq, avx512bw, avx512vl;
} lame_vector_features;

/* Set before main; the baseline until then, and on every architecture but x86-64. */
extern __attribute__((visibility("hidden"))) lame_instruction_set lame_host_instruction_set;

lame_instruction_set lame_choose_instruction_set(lame_vector_features features);

/* The value for OPENBLAS_CORETYPE, or null where OpenBLAS is best left to choose. */
const char *lame_core_type(lame_instruction_set instruction_set);

#endif
