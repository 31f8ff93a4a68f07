#include "startup.h"

#include "kernels/instruction_set.h"
#include "platform/platform.h"
#include "threads/pool.h"

#include <stdio.h>
#include <stdlib.h>

#define CORE_TYPE "OPENBLAS_CORETYPE"
#define THREADS "OPENBLAS_NUM_THREADS"

/* Trying is the one test that honours every kind of limit, and pages that are never touched cost nothing. */
int lame_count_free_shares(int most) {
    void *shares[LAME_MOST_THREADS * LAME_SHARES_A_THREAD];
    int count = 0;
    for (; count < most; count++) {
        shares[count] = lame_os_map(LAME_SHARE_MEGABYTES * LAME_MB);
        if (!shares[count])
            break;
    }
    for (int i = 0; i < count; i++)
        lame_os_unmap(shares[i], LAME_SHARE_MEGABYTES * LAME_MB);
    return count;
}

static const char *get_variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

/* An empty value removes it. */
static void set_variable(const char *name, const char *value) {
#ifdef _WIN32
    _putenv_s(name, value);
#else
    if (*value == '\0')
        unsetenv(name);
    else
        setenv(name, value, 1);
#endif
}

/* 0 leaves the choice to OpenBLAS. */
static int choose_threads(void) {
    int named = lame_threads_named_by(THREADS);
    int wanted = named > 0 ? named : lame_thread_count();
    int affordable = lame_count_free_shares(wanted * LAME_SHARES_A_THREAD) / LAME_SHARES_A_THREAD;
    if (affordable < wanted)
        return affordable > 1 ? affordable : 1;
    return named > 0 ? 0 : lame_threads_named_by(LAME_THREADS_VARIABLE);
}

lame_environment_changes lame_prepare_openblas(void) {
    const char *core_type = lame_core_type(lame_host_instruction_set);
    int threads = choose_threads();
    lame_environment_changes changes = {core_type && *get_variable(CORE_TYPE) == '\0', threads > 0, ""};
    if (changes.has_set_core_type)
        set_variable(CORE_TYPE, core_type);
    if (changes.has_set_threads) {
        char text[sizeof changes.threads_before];
        (void)snprintf(changes.threads_before, sizeof changes.threads_before, "%s", get_variable(THREADS));
        (void)snprintf(text, sizeof text, "%d", threads);
        set_variable(THREADS, text);
    }
    return changes;
}

void lame_restore_environment(const lame_environment_changes *changes) {
    if (changes->has_set_core_type)
        set_variable(CORE_TYPE, "");
    if (changes->has_set_threads)
        set_variable(THREADS, changes->threads_before);
}
