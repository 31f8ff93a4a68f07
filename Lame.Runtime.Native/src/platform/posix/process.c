#include "platform/platform.h"

#include <time.h>

void lame_os_decode_arguments(int *count, char ***arguments) {
    (void)count;
    (void)arguments;
}

double lame_os_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
