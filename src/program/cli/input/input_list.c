#include "cli/input/input_list.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/signature.h"
#include "cli/console.h"
#include "cli/input/natural_order.h"
#include "cli/input/text_file.h"
#include "report/png_file.h"

/* A folder being scanned, and those it lies in. */
typedef struct folder {
    const struct folder *parent;
    const struct stat *status;
} folder;

static bool append(input_list *list, const char *path, off_t size, int failure) {
    input added = {strdup(path), (uint64_t)size, failure};
    if (added.path && array_push(&list->inputs, added))
        return true;
    free(added.path);
    return false;
}

static bool is_named_like(const char *path, const char *pattern) {
    return fnmatch(pattern, path, FNM_CASEFOLD) == 0;
}

static bool is_named_like_an_image(const char *path) {
    return is_named_like(path, "*.png") || is_named_like(path, "*.tif") ||
           is_named_like(path, "*.tiff");
}

/* A file named like an image is measured whatever it holds, so that damage is reported. */
static bool add_found_file(input_list *list, const char *path, off_t size) {
    if (is_named_like(path, "*.mlp.png") || png_file_is_our_picture(path))
        return true;
    if (is_named_like_an_image(path))
        return append(list, path, size, 0);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    const file_signature *signature = fd >= 0 ? signature_of_file(fd) : NULL;
    if (fd >= 0)
        close(fd);
    if (signature_is_readable(signature))
        return append(list, path, size, 0);
    if (signature)
        console_say(SAY_WARNING, path, "skipped, because it is %s; %s", signature->name,
                    signature->advice);
    return true;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return natural_compare((*a)->d_name, (*b)->d_name);
}

/* The depth is bounded by the longest path that the system takes. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool add_folder(input_list *list, const char *path, folder here) {
    for (const folder *above = here.parent; above; above = above->parent)
        if (above->status->st_dev == here.status->st_dev &&
            above->status->st_ino == here.status->st_ino)
            return true;
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, compare_entries);
    if (count < 0)
        return append(list, path, 0, errno);
    bool ok = true;
    for (int i = 0; i < count; i++) {
        text joined = {0};
        text_format(&joined, "%s%s%s", path, is_named_like(path, "*/") ? "" : "/",
                    entries[i]->d_name);
        const char *child = text_string(&joined);
        struct stat status;
        if (!ok || joined.has_failed)
            ok = false;
        else if (stat(child, &status) != 0)
            ok = errno == ELOOP || (errno == ENOENT && !is_named_like_an_image(child)) ||
                 append(list, child, 0, errno);
        else if (S_ISDIR(status.st_mode))
            ok = add_folder(list, child, (folder){&here, &status});
        else if (S_ISREG(status.st_mode))
            ok = add_found_file(list, child, status.st_size);
        text_free(&joined);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool input_list_add(input_list *list, const char *path) {
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0)
        return append(list, path, 0, 0);
    if (!S_ISDIR(status.st_mode))
        return append(list, path, status.st_size, 0);
    size_t before = list->inputs.count;
    list->has_folder = true;
    return add_folder(list, path, (folder){NULL, &status}) &&
           (list->inputs.count > before || append(list, path, 0, INPUT_EMPTY_FOLDER));
}

/* Spaces and quotes around a path are padding, unless a file is really named so. */
static char *unpadded(char *line) {
    return access(line, F_OK) == 0 ? line : trim_padding(line, " \t\"");
}

bool input_list_add_listed(input_list *list, const char *list_path, mlp_error *error) {
    text contents = {0};
    bool ok = text_file_read(list_path, &contents, error);
    char *line = contents.bytes.items;
    size_t unread = contents.bytes.count;
    const char *line_ends = ok && strlen(line) < unread ? "" : "\r\n";
    while (ok && unread > 0) {
        size_t size = strcspn(line, line_ends), step = MIN(size + 1, unread);
        line[size] = '\0';
        const char *path = unpadded(line);
        ok = !*path || input_list_add(list, path) || fail_memory(error);
        line += step;
        unread -= step;
    }
    text_free(&contents);
    return ok;
}

void input_list_free(input_list *list) {
    for (size_t i = 0; i < list->inputs.count; i++)
        free(list->inputs.items[i].path);
    free(list->inputs.items);
}
