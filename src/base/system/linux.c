#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): the C library dictates the name
#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/file.h"
#include "base/word.h"

#define ACCESS_LIST "system.posix_acl_access"

/* The file can be given a name later only through /proc. */
int system_open_unnamed(const char *folder) {
    return access("/proc/self/fd", X_OK) == 0 ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666)
                                              : -1;
}

bool system_give_name(int fd, const char *path) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

int system_open_in_memory(void) {
    return memfd_create("mlp", MFD_CLOEXEC);
}

bool system_reserve(int fd, uint64_t size) {
    errno = size > 0 ? posix_fallocate(fd, 0, (off_t)size) : 0;
    return errno != ENOSPC && errno != EDQUOT && errno != EFBIG;
}

bool system_copy_attributes(const char *from, int to) {
    char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
    /* A new file starts with its folder's default list. */
    (void)fremovexattr(to, ACCESS_LIST);
    ssize_t end = listxattr(from, names, sizeof names);
    bool ok = end >= 0 || errno == ENOTSUP;
    for (ssize_t at = 0; at < end; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(from, names + at, value, sizeof value);
        if (size < 0 || fsetxattr(to, names + at, value, (size_t)size, 0) != 0)
            ok &= !strstr(names + at, "_acl");
    }
    return ok;
}

/* Empty if the file cannot be read. */
static const char *read_small(const char *folder, const char *name, char *text, size_t capacity) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = fd >= 0 ? file_read_at(fd, text, capacity - 1, 0) : 0;
    if (fd >= 0)
        close(fd);
    text[size > 0 ? size : 0] = '\0';
    return text;
}

static int quota_of_group(const char *folder, bool is_unified) {
    char text[64], *rest;
    long long quota =
        strtoll(read_small(folder, is_unified ? "cpu.max" : "cpu.cfs_quota_us", text, sizeof text),
                &rest, 10);
    if (quota <= 0)
        return 0;
    long long period = strtoll(
        is_unified ? rest : read_small(folder, "cpu.cfs_period_us", text, sizeof text), NULL, 10);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1) : 0;
}

/* A limit holds for all the groups below it. In a container, only the top one may be there. */
static int least_quota(const char *root, const char *mount, const char *group) {
    char folder[PATH_MAX];
    bool is_unified = !*mount;
    int top = snprintf(folder, sizeof folder / 2, "%s/sys/fs/cgroup%s%s", root,
                       is_unified ? "" : "/", mount);
    if (top >= (int)sizeof folder / 2)
        return 0;
    snprintf(folder + top, sizeof folder / 2, "%s", strcmp(group, "/") == 0 ? "" : group);
    int least = 0;
    for (char *end = strchr(folder, '\0'); end && end >= folder + top; end = strrchr(folder, '/')) {
        *end = '\0';
        int quota = quota_of_group(folder, is_unified);
        least = quota > 0 && (least == 0 || quota < least) ? quota : least;
    }
    return least;
}

/* Controllers that are mounted together share a folder, which may have a link named "cpu". */
static int quota_under(const char *root, const char *controllers, const char *group) {
    if (!*controllers)
        return least_quota(root, "", group);
    const char *cursor = controllers;
    for (word name; list_next(&cursor, &name);) {
        if (name.size != 3 || strncmp(name.start, "cpu", 3) != 0)
            continue;
        int quota = least_quota(root, controllers, group);
        return quota ? quota : least_quota(root, "cpu", group);
    }
    return 0;
}

/* Each line is NUMBER:CONTROLLERS:GROUP. The unified hierarchy lists no controllers. */
int system_processor_quota(const char *root) {
    char lines[4096], *rest;
    read_small(root, "proc/self/cgroup", lines, sizeof lines);
    int quota = 0;
    for (char *line = strtok_r(lines, "\n", &rest); line && !quota;
         line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':'),
             *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group)
            continue;
        *group = '\0';
        quota = quota_under(root, controllers + 1, group + 1);
    }
    return quota;
}

void system_keep_freed_memory(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

void *system_allocate_large(size_t size) {
    enum { LARGE_PAGE = 2 << 20 };
    void *block = malloc(size);
    size_t skipped = -(uintptr_t)block % LARGE_PAGE;
    if (block && size >= skipped + LARGE_PAGE)
        (void)madvise((char *)block + skipped, (size - skipped) / LARGE_PAGE * LARGE_PAGE,
                      MADV_HUGEPAGE);
    return block;
}
