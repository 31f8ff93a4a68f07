// The C library's vector functions at the CPU's full width, which clang's -fveclib stops short of.
#ifndef BENCH_LANES_H
#define BENCH_LANES_H

#if defined(__AVX512F__)
#define LANES 8
#define VECTOR_PREFIX "_ZGVeN8v_"
#elif defined(__AVX2__)
#define LANES 4
#define VECTOR_PREFIX "_ZGVdN4v_"
#elif defined(__x86_64__)
#define LANES 2
#define VECTOR_PREFIX "_ZGVbN2v_"
#else
#define LANES 1
#define VECTOR_PREFIX ""
#endif

// The workloads that use these have a multiple of eight elements.
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), may_alias));

Lanes lanes_exp(Lanes) __asm__(VECTOR_PREFIX "exp");
Lanes lanes_log(Lanes) __asm__(VECTOR_PREFIX "log");
Lanes lanes_sin(Lanes) __asm__(VECTOR_PREFIX "sin");
Lanes lanes_tanh(Lanes) __asm__(VECTOR_PREFIX "tanh");

#endif
