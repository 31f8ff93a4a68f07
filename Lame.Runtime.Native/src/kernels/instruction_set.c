#include "instruction_set.h"

#include <stddef.h>

lame_instruction_set lame_host_instruction_set = LAME_BASELINE;

lame_instruction_set lame_choose_instruction_set(lame_vector_features features) {
    if (!features.avx2 || !features.fma)
        return LAME_BASELINE;
    /* Xeon Phi has only the first two, and OpenBLAS's SkylakeX kernels use all five. */
    bool has_avx512 = features.avx512f && features.avx512cd && features.avx512dq && features.avx512bw && features.avx512vl;
    return has_avx512 ? LAME_AVX512 : LAME_AVX2;
}

const char *lame_core_type(lame_instruction_set instruction_set) {
    if (instruction_set == LAME_BASELINE)
        return NULL;
    return instruction_set == LAME_AVX512 ? "SkylakeX" : "Haswell";
}

#ifdef __x86_64__
/* Earlier than the constructor that prepares a statically linked OpenBLAS. */
__attribute__((constructor(101))) static void detect_instruction_set(void) {
    __builtin_cpu_init();
    lame_host_instruction_set = lame_choose_instruction_set((lame_vector_features){
        .avx2 = __builtin_cpu_supports("avx2"),
        .fma = __builtin_cpu_supports("fma"),
        .avx512f = __builtin_cpu_supports("avx512f"),
        .avx512cd = __builtin_cpu_supports("avx512cd"),
        .avx512dq = __builtin_cpu_supports("avx512dq"),
        .avx512bw = __builtin_cpu_supports("avx512bw"),
        .avx512vl = __builtin_cpu_supports("avx512vl"),
    });
}
#endif
