#include "platform/platform.h"

#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

void lame_os_lock(void) {
    pthread_mutex_lock(&mutex);
}

void lame_os_unlock(void) {
    pthread_mutex_unlock(&mutex);
}
