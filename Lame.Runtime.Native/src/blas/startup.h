/* What has to be settled before OpenBLAS starts, since it reads its settings from the environment once. */
#ifndef LAME_BLAS_STARTUP_H
#define LAME_BLAS_STARTUP_H

#include <stdbool.h>

/* OpenBLAS maps 128 MB for each thread, and hangs or crashes where it cannot. A share of address space holds that, and either
 * the library itself or a thread's stack and heap. A thread is only worth its share where as much again twice is left over. */
enum { LAME_SHARE_MEGABYTES = 192, LAME_SHARES_A_THREAD = 3 };

/* How many shares could be mapped now, up to `most`. */
int lame_count_free_shares(int most);

typedef struct {
    bool has_set_core_type, has_set_threads;
    char threads_before[16];
} lame_environment_changes;

/* Names the kernel for this processor unless the user has, and the number of threads where OpenBLAS would choose wrongly. */
lame_environment_changes lame_prepare_openblas(void);
void lame_restore_environment(const lame_environment_changes *changes);

#endif
