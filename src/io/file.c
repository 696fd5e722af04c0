#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The static functions return 0 or an errno value. */

enum { MOST_LINKS = 40, MOST_TEMPORARY_NAMES = 1000, TEMPORARY_SIZE = PATH_MAX + 64 };

typedef struct {
    char path[PATH_MAX]; /* with symbolic links followed */
    int descriptor;      /* if the path names one of ours, else -1 */
    mode_t mode;         /* 0 if there is no such file yet */
} destination;

static int named_descriptor(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (int i = 0; i < 2; i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        const char *digits = path + strlen(folders[i]);
        if (*digits && strlen(digits) < 10 && !digits[strspn(digits, "0123456789")])
            return (int)strtol(digits, NULL, 10);
    }
    return -1;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static int follow_link(char path[PATH_MAX]) {
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target - 1);
    if (length < 0)
        return errno;
    target[length] = '\0';
    size_t kept = target[0] == '/' ? 0 : folder_length(path);
    if (kept + (size_t)length >= PATH_MAX)
        return ENAMETOOLONG;
    memcpy(path + kept, target, (size_t)length + 1);
    return 0;
}

static int resolve(destination *out, const char *path) {
    *out = (destination){.descriptor = strcmp(path, "-") == 0 ? STDOUT_FILENO : -1};
    if (!*path || strlen(path) >= PATH_MAX)
        return *path ? ENAMETOOLONG : ENOENT;
    memcpy(out->path, path, strlen(path) + 1);
    for (int links = 0; links < MOST_LINKS; links++) {
        struct stat found;
        if (out->descriptor >= 0 || (out->descriptor = named_descriptor(out->path)) >= 0)
            return fcntl(out->descriptor, F_GETFL) < 0 ? errno : 0;
        if (lstat(out->path, &found) != 0)
            return errno == ENOENT ? 0 : errno;
        if (!S_ISLNK(found.st_mode)) {
            out->mode = found.st_mode;
            return S_ISDIR(found.st_mode) ? EISDIR : access(out->path, W_OK) != 0 ? errno : 0;
        }
        int cause = follow_link(out->path);
        if (cause)
            return cause;
    }
    return ELOOP;
}

static bool is_replaceable(const destination *place) {
    return place->descriptor < 0 && (!place->mode || S_ISREG(place->mode));
}

static int write_all(int descriptor, const text *contents) {
    for (size_t done = 0; done < text_length(contents);) {
        ssize_t written = write(descriptor, text_string(contents) + done, text_length(contents) - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

static int write_and_close(int descriptor, const text *contents) {
    int cause = write_all(descriptor, contents);
    /* A full disk may show only here. Pipes and terminals have nothing to sync. */
    if (!cause && text_length(contents) && fsync(descriptor) != 0 && errno != EINVAL && errno != EROFS)
        cause = errno;
    return close(descriptor) != 0 && !cause ? errno : cause;
}

static int open_temporary(int *descriptor, char name[TEMPORARY_SIZE], const destination *place) {
    for (int attempt = 0; attempt < MOST_TEMPORARY_NAMES; attempt++) {
        snprintf(name, TEMPORARY_SIZE, "%.*s.ksub-%ld-%d.tmp", (int)folder_length(place->path), place->path,
                 (long)getpid(), attempt);
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, place->mode ? 0600 : 0666);
        if (*descriptor >= 0 || errno != EEXIST)
            return *descriptor >= 0 ? 0 : errno;
    }
    return EEXIST;
}

static int write_beside(const destination *place, const text *contents, bool keep) {
    char temporary[TEMPORARY_SIZE];
    int descriptor, cause = open_temporary(&descriptor, temporary, place);
    if (cause)
        return cause;
    if (place->mode)
        fchmod(descriptor, place->mode & 0777); /* some file systems have no modes, which is no failure */
    cause = write_and_close(descriptor, contents);
    if (!cause && keep && rename(temporary, place->path) != 0)
        cause = errno;
    if (cause || !keep)
        unlink(temporary);
    return cause;
}

/* Signals wait until the temporary file is gone. */
static int write_beside_undisturbed(const destination *place, const text *contents, bool keep) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int cause = write_beside(place, contents, keep);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause;
}

static int write_in_place(const destination *place, const text *contents) {
    if (place->descriptor >= 0)
        return write_all(place->descriptor, contents);
    int descriptor = open(place->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? errno : write_and_close(descriptor, contents);
}

static ksub_status outcome(int cause, const char *path, ksub_error *error) {
    return cause ? FAIL(error, KSUB_ENVIRONMENT, "%.800s: cannot write: %s", path, strerror(cause)) : KSUB_OK;
}

ksub_status file_save(const char *path, const text *contents, ksub_error *error) {
    TRY(text_status(contents, error));
    destination place;
    TRY(outcome(resolve(&place, path), path, error));
    return outcome(is_replaceable(&place) ? write_beside_undisturbed(&place, contents, true)
                                          : write_in_place(&place, contents),
                   path, error);
}

ksub_status file_check_writable(const char *path, ksub_error *error) {
    destination place;
    TRY(outcome(resolve(&place, path), path, error));
    SCOPED_TEXT(nothing);
    return outcome(is_replaceable(&place) ? write_beside_undisturbed(&place, &nothing, false) : 0, path,
                   error);
}
