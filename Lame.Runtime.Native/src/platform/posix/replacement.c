/* The new file is written beside the old one and renamed over it. Where the system allows, it has no name until it is whole,
 * so that a killed program leaves nothing behind. */
#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_PATH = 4096, LONGEST_TEMPORARY_NAME = 40, MOST_LINKS = 40, MOST_ATTEMPTS = 100, NEW_FILE_MODE = 0666 };

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash - path) + 1;
}

/* A symbolic link stays one: it is the file at its end that is replaced, even if that does not exist yet. */
static int follow_links(char *path) {
    for (int hop = 0; hop < MOST_LINKS; hop++) {
        char destination[LONGEST_PATH];
        ssize_t length = readlink(path, destination, sizeof destination);
        if (length <= 0)
            return 0;
        size_t kept = destination[0] == '/' ? 0 : folder_length(path);
        if (kept + (size_t)length >= LONGEST_PATH)
            return ENAMETOOLONG;
        memcpy(path + kept, destination, (size_t)length);
        path[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

static int open_unnamed(const lame_replacement *replacement) {
#if defined(O_TMPFILE)
    if (access("/proc/self/fd", X_OK) == 0) {
        char *folder = replacement->temporary;
        memcpy(folder + folder_length(folder), ".", 2);
        return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    }
#endif
    (void)replacement;
    return -1;
}

/* Creates the file at the temporary path, or links it there if it is already open. */
static bool claim_name(lame_replacement *replacement) {
    if (replacement->file < 0) {
        replacement->file = open(replacement->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
        return replacement->file >= 0;
    }
    char source[LONGEST_TEMPORARY_NAME];
    (void)snprintf(source, sizeof source, "/proc/self/fd/%d", (int)replacement->file);
    return linkat(AT_FDCWD, source, AT_FDCWD, replacement->temporary, AT_SYMLINK_FOLLOW) == 0;
}

static int give_temporary_name(lame_replacement *replacement) {
    char *name = (char *)replacement->temporary + folder_length(replacement->temporary);
    for (unsigned attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        (void)snprintf(name, LONGEST_TEMPORARY_NAME, ".lame-%llx.tmp", (unsigned long long)(lame_os_seconds() * 1e9) + attempt);
        replacement->is_named = claim_name(replacement);
        if (replacement->is_named)
            return 0;
        if (errno != EEXIST)
            return errno;
    }
    return EEXIST;
}

static int open_temporary(const char *path, lame_replacement *replacement) {
    size_t size = strlen(path) + 1;
    if (size > LONGEST_PATH)
        return ENAMETOOLONG;
    replacement->target = malloc(LONGEST_PATH);
    replacement->temporary = malloc(LONGEST_PATH + LONGEST_TEMPORARY_NAME);
    if (replacement->target == NULL || replacement->temporary == NULL)
        return ENOMEM;
    memcpy(replacement->target, path, size);
    int error = follow_links(replacement->target);
    if (error != 0)
        return error;
    memcpy(replacement->temporary, replacement->target, strlen(replacement->target) + 1);
    replacement->file = open_unnamed(replacement);
    return replacement->file >= 0 ? 0 : give_temporary_name(replacement);
}

static int inherit_permissions(const lame_replacement *replacement, const struct stat *old) {
#if defined(__wasi__)
    (void)replacement;
    (void)old;
    return 0;
#else
    if (access(replacement->target, W_OK) != 0)
        return errno;
    /* Only root can give a file away, and some file systems have no modes; neither is a reason to refuse. */
    if (fchown((int)replacement->file, old->st_uid, old->st_gid) != 0)
        (void)!fchown((int)replacement->file, (uid_t)-1, old->st_gid);
    fchmod((int)replacement->file, old->st_mode & ACCESSPERMS);
    return 0;
#endif
}

/* Replacing the file that /dev/stdout leads to would lose what is printed. Gives a new descriptor, or -1 for any other file. */
static int share_standard_stream(const struct stat *file) {
#if !defined(__wasi__)
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        struct stat status;
        if (fstat(stream, &status) == 0 && status.st_dev == file->st_dev && status.st_ino == file->st_ino)
            return fcntl(stream, F_DUPFD_CLOEXEC, 0);
    }
#endif
    (void)file;
    return -1;
}

int lame_os_begin_replacement(const char *path, lame_replacement *replacement) {
    struct stat old;
    *replacement = (lame_replacement){.file = -1, .replaces_file = stat(path, &old) == 0};
    if (replacement->replaces_file && S_ISDIR(old.st_mode))
        return EISDIR;
    int stream = replacement->replaces_file ? share_standard_stream(&old) : -1;
    replacement->is_direct = stream >= 0 || (replacement->replaces_file && !S_ISREG(old.st_mode));
    if (replacement->is_direct) {
        replacement->file = stream >= 0 ? stream : open(path, O_WRONLY | O_CLOEXEC);
        return replacement->file < 0 ? errno : 0;
    }
    int error = open_temporary(path, replacement);
    if (error == 0 && replacement->replaces_file)
        error = inherit_permissions(replacement, &old);
    if (error != 0)
        lame_os_abandon_replacement(replacement);
    return error;
}

static int move_into_place(lame_replacement *replacement) {
    /* The old contents are given up only for new ones that are on the disk. */
    if (replacement->replaces_file && fsync((int)replacement->file) != 0 && errno != EINVAL)
        return errno;
    int error = replacement->is_named ? 0 : give_temporary_name(replacement);
    if (error != 0)
        return error;
    int file = (int)replacement->file;
    replacement->file = -1;
    if (close(file) != 0 || rename(replacement->temporary, replacement->target) != 0)
        return errno;
    replacement->is_named = false;
    return 0;
}

int lame_os_commit_replacement(lame_replacement *replacement) {
    int error = replacement->is_direct ? 0 : move_into_place(replacement);
    lame_os_abandon_replacement(replacement);
    return error;
}

void lame_os_abandon_replacement(lame_replacement *replacement) {
    if (replacement->file >= 0)
        close((int)replacement->file);
    if (replacement->is_named)
        unlink(replacement->temporary);
    free(replacement->target);
    free(replacement->temporary);
}
