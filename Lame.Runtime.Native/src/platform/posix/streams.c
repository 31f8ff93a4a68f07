#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

lame_file lame_os_standard_file(int stream) {
    return stream;
}

bool lame_os_is_terminal(lame_file file) {
    return isatty((int)file) == 1;
}

int lame_os_open(const char *path, lame_file *file) {
    *file = open(path, O_RDONLY | O_CLOEXEC);
    if (*file < 0)
        return errno;
    struct stat status;
    if (fstat((int)*file, &status) == 0 && S_ISDIR(status.st_mode)) {
        lame_os_close(*file);
        return EISDIR;
    }
    return 0;
}

void lame_os_close(lame_file file) {
    close((int)file);
}

int64_t lame_os_bytes_left(lame_file file) {
    struct stat status;
    if (fstat((int)file, &status) != 0 || !S_ISREG(status.st_mode))
        return -1;
    off_t position = lseek((int)file, 0, SEEK_CUR);
    return position < 0 || position > status.st_size ? -1 : status.st_size - position;
}

/* A parent may hand down a stream that does not block. */
static bool can_retry(lame_file file, short event) {
    if (errno != EAGAIN)
        return errno == EINTR;
    struct pollfd request = {.fd = (int)file, .events = event};
    poll(&request, 1, -1);
    return true;
}

int lame_os_read(lame_file file, char *bytes, size_t capacity, size_t *count) {
    for (;;) {
        ssize_t result = read((int)file, bytes, capacity);
        if (result >= 0) {
            *count = (size_t)result;
            return 0;
        }
        if (!can_retry(file, POLLIN))
            return errno;
    }
}

static int write_all(lame_file file, const char *bytes, size_t count) {
    while (count > 0) {
        ssize_t written = write((int)file, bytes, count);
        if (written > 0) {
            bytes += written;
            count -= (size_t)written;
        } else if (written == 0) {
            return ENOSPC;
        } else if (!can_retry(file, POLLOUT)) {
            return errno;
        }
    }
    return 0;
}

#if defined(__wasi__)
int lame_os_write(lame_file file, const char *bytes, size_t count) {
    return write_all(file, bytes, count);
}
#else
#include <signal.h>

/* The signals of a closed pipe and of `ulimit -f` are held back and then dropped, which leaves a host's handlers alone. */
int lame_os_write(lame_file file, const char *bytes, size_t count) {
    sigset_t held;
    sigset_t previous;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &previous);
    int error = write_all(file, bytes, count);
    if (error == EPIPE || error == EFBIG)
        sigtimedwait(&held, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return error;
}
#endif
