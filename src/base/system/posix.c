#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "base/path.h"

enum { MAX_LINKS = 40 };

const struct system_traits SYSTEM = {.separators = "/", .font = "DejaVu Sans"};

// NOLINTNEXTLINE(readability-non-const-parameter): Windows changes the arguments
void system_start(int *argc, char ***argv) {
    (void)argc, (void)argv;
    /* Passing a limit on file size is then a write error that can be reported. */
    signal(SIGXFSZ, SIG_IGN);
}

int system_open(const char *path, open_mode mode) {
    return open(path, O_CLOEXEC | (mode == OPEN_TO_WRITE ? O_WRONLY : O_RDONLY) |
                          (mode == OPEN_TO_PEEK ? O_NONBLOCK : 0));
}

int system_create(const char *path, unsigned permissions) {
    return open(path, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, permissions);
}

int system_open_temporary(void) {
    const char *folder = getenv("TMPDIR");
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/mlp-XXXXXX", folder && *folder ? folder : "/tmp");
    int fd = mkstemp(path);
    if (fd >= 0) {
        unlink(path);
        fcntl(fd, F_SETFD, FD_CLOEXEC);
    }
    return fd;
}

int system_duplicate(int fd) {
    return fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

ssize_t system_read(int fd, void *bytes, size_t size) {
    return read(fd, bytes, size);
}

ssize_t system_read_at(int fd, void *bytes, size_t size, uint64_t offset) {
    return pread(fd, bytes, size, (off_t)offset);
}

ssize_t system_write(int fd, const void *bytes, size_t size) {
    return write(fd, bytes, size);
}

bool system_resize(int fd, uint64_t size) {
    return ftruncate(fd, (off_t)size) == 0;
}

bool system_sync(int fd) {
    return fsync(fd) == 0 || errno == EINVAL;
}

/* The build defines st_mtim as st_mtimespec on macOS. */
static bool take_status(int outcome, const struct stat *s, file_status *status) {
    if (outcome == 0)
        *status = (file_status){.kind = S_ISREG(s->st_mode)   ? KIND_FILE
                                        : S_ISDIR(s->st_mode) ? KIND_FOLDER
                                                              : KIND_OTHER,
                                .size = (uint64_t)s->st_size,
                                .modified = (uint64_t)s->st_mtim.tv_sec * 1000000000 +
                                            (uint64_t)s->st_mtim.tv_nsec,
                                .device = (uint64_t)s->st_dev,
                                .number = s->st_ino,
                                .permissions = s->st_mode & 0777};
    return outcome == 0;
}

bool system_status(const char *path, file_status *status) {
    struct stat s;
    return take_status(stat(path, &s), &s, status);
}

bool system_status_of(int fd, file_status *status) {
    struct stat s;
    return take_status(fstat(fd, &s), &s, status);
}

bool system_has_entry(const char *path) {
    return lstat(path, &(struct stat){0}) == 0;
}

bool system_may_write(const char *path) {
    return access(path, W_OK) == 0;
}

int system_descriptor_named(const char *path) {
    char folder[PATH_SIZE], real[PATH_SIZE], ours[PATH_SIZE];
    const char *name = path_name(path);
    size_t digits = strspn(name, "0123456789");
    snprintf(folder, sizeof folder, "%.*s.", path_folder_size(path), path);
    bool is_descriptor = digits > 0 && digits < 10 && !name[digits] && realpath(folder, real) &&
                         realpath("/dev/fd", ours) && strcmp(real, ours) == 0;
    return is_descriptor ? (int)strtol(name, NULL, 10) : -1;
}

/* The file that a link names need not exist yet. */
bool system_follow_links(const char *path, char target[PATH_SIZE]) {
    char link[PATH_SIZE];
    bool fits = snprintf(target, PATH_SIZE, "%s", path) < PATH_SIZE;
    for (int i = 0; fits && i < MAX_LINKS && system_descriptor_named(target) < 0; i++) {
        ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0)
            break;
        int kept = *link == '/' ? 0 : path_folder_size(target), space = PATH_SIZE - kept;
        fits = snprintf(target + kept, (size_t)space, "%.*s", (int)size, link) < space;
    }
    errno = ENAMETOOLONG;
    return fits;
}

bool system_copy_permissions(const char *from, int to) {
    struct stat earlier, own;
    if (stat(from, &earlier) != 0 || fstat(to, &own) != 0)
        return false;
    const bool has_owner = own.st_uid == earlier.st_uid && own.st_gid == earlier.st_gid;
    return (has_owner || fchown(to, earlier.st_uid, earlier.st_gid) == 0) &&
           system_copy_attributes(from, to) && fchmod(to, earlier.st_mode & 0777) == 0;
}

bool system_replace(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool system_remove(const char *path) {
    return unlink(path) == 0;
}

bool system_make_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool system_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                        void *context) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry && visit(context, entry->d_name));
    const int cause = entry ? 0 : errno;
    closedir(folder);
    errno = cause;
    return cause == 0;
}

bool system_name_matches(const char *pattern, const char *name) {
    return fnmatch(pattern, name, FNM_PATHNAME) == 0;
}

bool system_is_terminal(int fd) {
    return isatty(fd);
}

bool system_path_is_terminal(const char *path) {
    struct stat status;
    int fd = stat(path, &status) == 0 && S_ISCHR(status.st_mode)
                 ? open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)
                 : -1;
    bool is_terminal = fd >= 0 && isatty(fd);
    if (fd >= 0)
        close(fd);
    return is_terminal;
}

int system_free_descriptors(int wanted) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return 0;
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){limit.rlim_max, limit.rlim_max}) == 0)
        limit.rlim_cur = limit.rlim_max;
    int unused = 0;
    for (int fd = 0; (rlim_t)fd < limit.rlim_cur && unused < wanted; fd++)
        unused += fcntl(fd, F_GETFD) < 0;
    return unused;
}

double system_parse_real(const char *text, char **end) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    *end = (char *)text;
    if (!plain)
        return 0;
    locale_t callers = uselocale(plain);
    const double value = strtod(text, end);
    uselocale(callers);
    freelocale(plain);
    return value;
}

void system_describe_error(int number, char *text, size_t capacity) {
    if (strerror_r(number, text, capacity) != 0)
        snprintf(text, capacity, "error %d", number);
}
