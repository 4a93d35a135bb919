/* A draft starts without a name where the file system allows it, so that even a kill leaves nothing
 * behind. It is renamed over the target once it is safely on disk. */
#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/system.h"

enum { MAX_LINKS = 40 };

static bool is_standard(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Returns the length of the path's folder with its last slash, or 0 if it has none. */
static int folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

static void folder_of(const char *path, char folder[PATH_MAX]) {
    snprintf(folder, PATH_MAX, "%.*s.", folder_size(path), path);
}

/* N for a name such as /dev/fd/N, else -1. */
static int descriptor_named(const char *path) {
    char folder[PATH_MAX], real[PATH_MAX], ours[PATH_MAX];
    const char *name = path + folder_size(path);
    size_t digits = strspn(name, "0123456789");
    folder_of(path, folder);
    bool is_descriptor = digits > 0 && digits < 10 && !name[digits] && realpath(folder, real) &&
                         realpath("/dev/fd", ours) && strcmp(real, ours) == 0;
    return is_descriptor ? (int)strtol(name, NULL, 10) : -1;
}

/* A symbolic link stays one, also if what it names does not exist yet. */
static bool follow_links(const char *path, char target[PATH_MAX]) {
    char link[PATH_MAX];
    bool fits = snprintf(target, PATH_MAX, "%s", path) < PATH_MAX;
    for (int i = 0; fits && i < MAX_LINKS && descriptor_named(target) < 0; i++) {
        ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0)
            break;
        int kept = *link == '/' ? 0 : folder_size(target), scratch = PATH_MAX - kept;
        fits = snprintf(target + kept, (size_t)scratch, "%.*s", (int)size, link) < scratch;
    }
    return fits;
}

static bool name_draft(output *o) {
    static atomic_uint drafts;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return snprintf(o->draft, sizeof o->draft, "%.*s.mlp-length-%lx-%lx-%x", folder_size(o->target),
                    o->target, (long)getpid(), now.tv_nsec, drafts++) < PATH_MAX;
}

static bool take_on_permissions(const output *o, const struct stat *earlier) {
    struct stat own;
    bool has_owner =
        fstat(o->fd, &own) == 0 && own.st_uid == earlier->st_uid && own.st_gid == earlier->st_gid;
    return (has_owner || fchown(o->fd, earlier->st_uid, earlier->st_gid) == 0) &&
           system_copy_attributes(o->target, o->fd) && fchmod(o->fd, earlier->st_mode & 0777) == 0;
}

static bool open_draft(output *o, const struct stat *earlier, mlp_error *error) {
    if (earlier && access(o->target, W_OK) != 0)
        return fail_system(error, "cannot write it", errno);
    if (!name_draft(o))
        return fail_system(error, "cannot write it", ENAMETOOLONG);
    char folder[PATH_MAX];
    folder_of(o->target, folder);
    o->fd = system_open_unnamed(folder);
    if (o->fd < 0) {
        o->fd = open(o->draft, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, earlier ? 0600 : 0666);
        o->has_draft = o->fd >= 0;
    }
    /* A file that was mounted into a container may be all that can be written there. */
    if (o->fd < 0 && earlier && (errno == EACCES || errno == EROFS || errno == EPERM)) {
        o->fd = file_open_temporary();
        o->is_copied = true;
    }
    if (o->fd < 0)
        return fail_system(error, "cannot write in its folder", errno);
    o->is_copied = o->is_copied || (earlier && !take_on_permissions(o, earlier));
    return true;
}

bool output_open(output *o, const char *path, mlp_error *error) {
    *o = (output){.name = is_standard(path) ? "standard output" : path, .fd = -1};
    if (!is_standard(path) && !follow_links(path, o->target))
        return fail_system(error, "cannot write it", ENAMETOOLONG);
    struct stat earlier, standard;
    bool exists = !is_standard(path) && stat(path, &earlier) == 0;
    bool is_standard_output =
        is_standard(path) ||
        (exists && fstat(STDOUT_FILENO, &standard) == 0 && is_same_file(&earlier, &standard));
    /* A descriptor is written where it stands, which may be at the end of a log. */
    int descriptor = is_standard_output ? STDOUT_FILENO : descriptor_named(o->target);
    if (descriptor >= 0)
        o->fd = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
    else if (exists && !S_ISREG(earlier.st_mode))
        o->fd = open(path, O_WRONLY | O_CLOEXEC);
    else
        return open_draft(o, exists ? &earlier : NULL, error);
    return o->fd >= 0 || fail_system(error, "cannot write it", errno);
}

bool output_write(output *o, const void *bytes, size_t size, mlp_error *error) {
    if (file_write(o->fd, bytes, size))
        return true;
    if (errno == EPIPE)
        _exit(128 + SIGPIPE);
    return fail_system(error, "cannot write it", errno);
}

/* The space is reserved first, so that a full disk leaves the earlier contents whole. */
static bool copy_draft(const output *o, int target) {
    off_t size = lseek(o->fd, 0, SEEK_END);
    errno = size > 0 ? posix_fallocate(target, 0, size) : 0;
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
        return false;
    return ftruncate(target, size) == 0 && file_copy(o->fd, target, (uint64_t)size);
}

static bool commit_by_copying(const output *o, mlp_error *error) {
    int target = open(o->target, O_WRONLY | O_CLOEXEC);
    bool ok =
        (target >= 0 && copy_draft(o, target)) || fail_system(error, "cannot write it", errno);
    if (target >= 0)
        close(target);
    return ok;
}

bool output_commit(output *o, mlp_error *error) {
    if (!*o->draft)
        return true;
    if (o->is_copied)
        return commit_by_copying(o, error);
    if (fsync(o->fd) != 0 && errno != EINVAL)
        return fail_system(error, "cannot write it", errno);
    if (!o->has_draft && !system_give_name(o->fd, o->draft))
        return fail_system(error, "cannot write in its folder", errno);
    o->has_draft = rename(o->draft, o->target) != 0;
    bool is_a_mount = o->has_draft && (errno == EBUSY || errno == EXDEV);
    if (is_a_mount)
        return commit_by_copying(o, error);
    return !o->has_draft || fail_system(error, "cannot replace it", errno);
}

void output_close(output *o) {
    if (o->fd >= 0)
        close(o->fd);
    if (o->has_draft)
        unlink(o->draft);
}

bool output_save(const char *path, const text *contents, mlp_error *error) {
    if (contents->has_failed)
        return fail_memory(error);
    output o;
    bool ok = output_open(&o, path, error) &&
              output_write(&o, contents->bytes.items, contents->bytes.count, error) &&
              output_commit(&o, error);
    output_close(&o);
    return ok;
}

bool output_is_terminal(const char *path) {
    struct stat status;
    if (is_standard(path))
        return isatty(STDOUT_FILENO);
    int fd = stat(path, &status) == 0 && S_ISCHR(status.st_mode)
                 ? open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)
                 : -1;
    bool is_terminal = fd >= 0 && isatty(fd);
    if (fd >= 0)
        close(fd);
    return is_terminal;
}

bool output_make_folder(const char *path, mlp_error *error) {
    char part[PATH_MAX];
    for (size_t size = 1; size <= strlen(path); size++) {
        if (path[size] != '/' && path[size] != '\0')
            continue;
        snprintf(part, sizeof part, "%.*s", (int)size, path);
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            return fail_system(error, "cannot make the folder", errno);
    }
    struct stat status;
    return (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
           fail_system(error, "cannot make the folder", ENOTDIR);
}

static bool status_of(const char *path, struct stat *status) {
    return (is_standard(path) ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

bool paths_collide(const char *a, const char *b) {
    struct stat first, second;
    if (!a || !b || is_standard(a))
        return false;
    if (status_of(a, &first))
        return S_ISREG(first.st_mode) && status_of(b, &second) && is_same_file(&first, &second);
    if (strcmp(a + folder_size(a), b + folder_size(b)) != 0)
        return false;
    char folder_a[PATH_MAX], folder_b[PATH_MAX];
    folder_of(a, folder_a);
    folder_of(b, folder_b);
    return stat(folder_a, &first) == 0 && stat(folder_b, &second) == 0 &&
           is_same_file(&first, &second);
}
