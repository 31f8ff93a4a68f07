/* Whether this CPU has the instructions that the code was compiled for. Only features that a compiler uses unasked are listed. */
#include "platform/platform.h"

#include <string.h>

typedef struct {
    char name[20];
    uint8_t word, bit;
    uint8_t saved_registers; /* x86: the bits of XCR0 that the system must have enabled */
} cpu_feature;

#if defined(__x86_64__)
#include <cpuid.h>

enum { BASIC_C, EXTENDED_B, EXTENDED_C, EXTENDED_D, LATEST_A, LATEST_D, AMD_C, ENABLED_REGISTERS, WORD_COUNT };
enum { YMM = 0x06, ZMM = 0xE6, OSXSAVE_BIT = 27 };

static const cpu_feature known_features[] = {
    {"sse3", BASIC_C, 0, 0},
    {"pclmul", BASIC_C, 1, 0},
    {"ssse3", BASIC_C, 9, 0},
    {"fma", BASIC_C, 12, YMM},
    {"cx16", BASIC_C, 13, 0},
    {"sse4.1", BASIC_C, 19, 0},
    {"sse4.2", BASIC_C, 20, 0},
    {"movbe", BASIC_C, 22, 0},
    {"popcnt", BASIC_C, 23, 0},
    {"avx", BASIC_C, 28, YMM},
    {"f16c", BASIC_C, 29, YMM},
    {"bmi", EXTENDED_B, 3, 0},
    {"avx2", EXTENDED_B, 5, YMM},
    {"bmi2", EXTENDED_B, 8, 0},
    {"avx512f", EXTENDED_B, 16, ZMM},
    {"avx512dq", EXTENDED_B, 17, ZMM},
    {"adx", EXTENDED_B, 19, 0},
    {"avx512ifma", EXTENDED_B, 21, ZMM},
    {"avx512cd", EXTENDED_B, 28, ZMM},
    {"avx512bw", EXTENDED_B, 30, ZMM},
    {"avx512vl", EXTENDED_B, 31, ZMM},
    {"avx512vbmi", EXTENDED_C, 1, ZMM},
    {"avx512vbmi2", EXTENDED_C, 6, ZMM},
    {"gfni", EXTENDED_C, 8, 0},
    {"avx512vnni", EXTENDED_C, 11, ZMM},
    {"avx512bitalg", EXTENDED_C, 12, ZMM},
    {"avx512vpopcntdq", EXTENDED_C, 14, ZMM},
    {"avx512fp16", EXTENDED_D, 23, ZMM},
    {"avxvnni", LATEST_A, 4, YMM},
    {"avx512bf16", LATEST_A, 5, ZMM},
    {"avxifma", LATEST_A, 23, YMM},
    {"avx10.1", LATEST_D, 19, ZMM},
    {"egpr", LATEST_D, 21, 0},
    {"sahf", AMD_C, 0, 0},
    {"lzcnt", AMD_C, 5, 0},
    {"sse4a", AMD_C, 6, 0},
    {"xop", AMD_C, 11, YMM},
    {"fma4", AMD_C, 16, YMM},
    {"tbm", AMD_C, 21, 0},
};

/* A hypervisor makes each cpuid slow, so no leaf is asked for twice. */
static void read_words(uint64_t *words) {
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    __cpuid(0, a, b, c, d);
    unsigned last_leaf = a;
    __cpuid(1, a, b, c, d);
    words[BASIC_C] = c;
    if (c >> OSXSAVE_BIT & 1) {
        __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
        words[ENABLED_REGISTERS] = a;
    }
    __cpuid(0x80000001, a, b, c, d);
    words[AMD_C] = c;
    if (last_leaf < 7)
        return;
    __cpuid_count(7, 0, a, b, c, d);
    words[EXTENDED_B] = b;
    words[EXTENDED_C] = c;
    words[EXTENDED_D] = d;
    if (a == 0)
        return;
    __cpuid_count(7, 1, a, b, c, d);
    words[LATEST_A] = a;
    words[LATEST_D] = d;
}

#elif defined(__linux__)
#include <sys/auxv.h>

enum { HWCAP, HWCAP2, ENABLED_REGISTERS, WORD_COUNT };

static const cpu_feature known_features[] = {
#if defined(__aarch64__)
    {"lse", HWCAP, 8, 0},   {"fullfp16", HWCAP, 9, 0}, {"rdm", HWCAP, 12, 0},     {"complxnum", HWCAP, 14, 0},
    {"rcpc", HWCAP, 15, 0}, {"sha3", HWCAP, 17, 0},    {"dotprod", HWCAP, 20, 0}, {"sve", HWCAP, 22, 0},
    {"sve2", HWCAP2, 1, 0}, {"i8mm", HWCAP2, 13, 0},   {"bf16", HWCAP2, 14, 0},
#else
    {"c", HWCAP, 'c' - 'a', 0},
    {"v", HWCAP, 'v' - 'a', 0},
#endif
};

static void read_words(uint64_t *words) {
    words[HWCAP] = getauxval(AT_HWCAP);
    words[HWCAP2] = getauxval(AT_HWCAP2);
}
#endif

#if defined(__wasm__)
/* The engine refuses a module whose instructions it lacks. */
const char *lame_missing_cpu_feature(const char *features) {
    (void)features;
    return NULL;
}
#else
static const cpu_feature *find_feature(const char *name, size_t length) {
    for (size_t i = 0; i < sizeof known_features / sizeof *known_features; i++) {
        const cpu_feature *feature = &known_features[i];
        if (length < sizeof feature->name && feature->name[length] == '\0' && memcmp(feature->name, name, length) == 0)
            return feature;
    }
    return NULL;
}

const char *lame_missing_cpu_feature(const char *features) {
    if (features == NULL || *features == '\0')
        return NULL;
    uint64_t words[WORD_COUNT] = {0};
    read_words(words);
    while (*features != '\0') {
        features += strspn(features, ",+");
        size_t length = strcspn(features, ",");
        const cpu_feature *feature = find_feature(features, length);
        if (feature != NULL &&
            (!(words[feature->word] >> feature->bit & 1) || (feature->saved_registers & ~words[ENABLED_REGISTERS]) != 0))
            return feature->name;
        features += length;
    }
    return NULL;
}
#endif
