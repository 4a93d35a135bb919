/* A draft starts without a name where the file system allows it, so that even a kill leaves nothing
 * behind. It is renamed over the target once it is safely on disk. */
#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"

enum { MAX_LINKS = 40 };

static bool is_standard(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* With its last slash; 0 if there is none. */
static int folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

static void folder_of(const char *path, char folder[PATH_MAX]) {
    snprintf(folder, PATH_MAX, "%.*s.", folder_size(path), path);
}

/* A symbolic link stays one, also if what it names does not exist yet. */
static char *follow_links(const char *path) {
    char *current = strdup(path), link[PATH_MAX];
    ssize_t size;
    for (int i = 0; current && i < MAX_LINKS && (size = readlink(current, link, sizeof link)) > 0;
         i++) {
        char *next;
        if (asprintf(&next, "%.*s%.*s", *link == '/' ? 0 : folder_size(current), current, (int)size,
                     link) < 0)
            next = NULL;
        free(current);
        current = next;
    }
    return current;
}

static bool open_draft(output *o, const char *path, const struct stat *earlier, mlp_error *error) {
    uint64_t unique = (uint64_t)getpid();
    (void)!getrandom(&unique, sizeof unique, 0);
    o->target = follow_links(path);
    o->draft = malloc(PATH_MAX);
    if (!o->target || !o->draft)
        return fail_memory(error);
    snprintf(o->draft, PATH_MAX, "%.*s.mlp-length-%llx", folder_size(o->target), o->target,
             (unsigned long long)unique);
    if (earlier && access(o->target, W_OK) != 0)
        return fail_system(error, "cannot write it", errno);
    char folder[PATH_MAX];
    folder_of(o->target, folder);
    if (access("/proc/self/fd", X_OK) == 0)
        o->fd = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (o->fd < 0) {
        o->fd = open(o->draft, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
        o->has_draft = o->fd >= 0;
    }
    if (o->fd < 0)
        return fail_system(error, "cannot write in its folder", errno);
    if (earlier)
        fchmod(o->fd, earlier->st_mode & 0777);
    return true;
}

bool output_open(output *o, const char *path, mlp_error *error) {
    *o = (output){.name = is_standard(path) ? "standard output" : path, .fd = -1};
    struct stat earlier, standard;
    bool exists = !is_standard(path) && stat(path, &earlier) == 0;
    if (is_standard(path) ||
        (exists && fstat(STDOUT_FILENO, &standard) == 0 && is_same_file(&earlier, &standard)))
        o->fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    else if (exists && !S_ISREG(earlier.st_mode))
        o->fd = open(path, O_WRONLY | O_CLOEXEC);
    else
        return open_draft(o, path, exists ? &earlier : NULL, error);
    return o->fd >= 0 || fail_system(error, "cannot write it", errno);
}

bool output_write(output *o, const void *bytes, size_t size, mlp_error *error) {
    if (file_write(o->fd, bytes, size))
        return true;
    if (errno == EPIPE)
        _exit(128 + SIGPIPE);
    return fail_system(error, "cannot write it", errno);
}

bool output_commit(output *o, mlp_error *error) {
    if (!o->target || !o->draft)
        return true;
    if (fsync(o->fd) != 0 && errno != EINVAL)
        return fail_system(error, "cannot write it", errno);
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", o->fd);
    if (!o->has_draft && linkat(AT_FDCWD, self, AT_FDCWD, o->draft, AT_SYMLINK_FOLLOW) != 0)
        return fail_system(error, "cannot write in its folder", errno);
    o->has_draft = rename(o->draft, o->target) != 0;
    return !o->has_draft || fail_system(error, "cannot replace it", errno);
}

void output_close(output *o) {
    if (o->fd >= 0)
        close(o->fd);
    if (o->has_draft)
        unlink(o->draft);
    free(o->target);
    free(o->draft);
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
