#include "cli/input/folder_scan.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <unistd.h>

#include "base/signature.h"
#include "cli/input/natural_order.h"
#include "cli/remarks.h"
#include "report/picture_mark.h"

/* A folder being scanned, and those it lies in. */
typedef struct folder {
    const struct folder *parent;
    const struct stat *status;
} folder;

typedef struct {
    input_list *list;
    bool takes_all_formats;
    bool has_png_or_tiff;
    remarks skipped;
} scan;

static const char *lower_case(const char *string, char lower[PATH_MAX]) {
    size_t i = 0;
    for (; string[i] && i + 1 < PATH_MAX; i++)
        lower[i] = (char)tolower((unsigned char)string[i]);
    lower[i] = '\0';
    return lower;
}

/* A pattern with a slash is for the end of the path. Case is ignored. */
static bool is_named_like(const char *path, const char *pattern) {
    char name[PATH_MAX], wanted[PATH_MAX];
    lower_case(pattern, wanted);
    for (const char *end = lower_case(path, name); *end; end++)
        if ((end == name || end[-1] == '/') && fnmatch(wanted, end, FNM_PATHNAME) == 0)
            return true;
    return false;
}

static bool is_named_like_any(const char *path, const char *const *patterns, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_named_like(path, patterns[i]))
            return true;
    return false;
}

bool is_named_png_or_tiff(const char *path) {
    static const char *const NAMES[] = {"*.png", "*.tif", "*.tiff"};
    return is_named_like_any(path, NAMES, COUNT_OF(NAMES));
}

/* Such a file is measured whatever it holds, so that damage is reported. */
static bool is_named_like_an_image(const scan *s, const char *path) {
    static const char *const OTHERS[] = {"*.jpg", "*.jpeg", "*.gif", "*.bmp", "*.p[bgpn]m"};
    return is_named_png_or_tiff(path) ||
           (s->takes_all_formats && is_named_like_any(path, OTHERS, COUNT_OF(OTHERS)));
}

static bool is_included(const input_list *list, const char *path) {
    return !is_named_like(path, "*.mlp.png") &&
           (list->pattern_count == 0 ||
            is_named_like_any(path, list->patterns, list->pattern_count));
}

static bool add_file(scan *s, const char *path, uint64_t size) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    const file_signature *signature = fd >= 0 ? signature_of_file(fd) : NULL;
    bool is_our_picture = fd >= 0 && picture_mark_of(fd) == MARKED_PICTURE;
    if (fd >= 0)
        close(fd);
    if (is_our_picture)
        return true;
    file_format format = signature ? signature->format : FILE_OTHER;
    bool is_readable = format != FILE_OTHER;
    if (is_named_like_an_image(s, path) || format == FILE_PNG || format == FILE_TIFF ||
        (is_readable && s->takes_all_formats)) {
        s->has_png_or_tiff = !s->takes_all_formats;
        return input_list_append(s->list, path, size, 0);
    }
    if (signature)
        remarks_add(&s->skipped, REMARK_SKIPPED, SAY_WARNING, path, 0,
                    "skipped, because it is %s; %s", signature->name,
                    is_readable ? "--include names the files to take, such as --include '*'"
                                : signature->advice);
    return true;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return natural_compare((*a)->d_name, (*b)->d_name);
}

static bool add_unreachable(scan *s, const char *path, int cause) {
    bool is_harmless =
        cause == ELOOP ||
        (cause == ENOENT && !(is_named_like_an_image(s, path) && is_included(s->list, path)));
    return is_harmless || input_list_append(s->list, path, 0, cause);
}

/* The depth is bounded by the longest path that the system takes. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool add_folder(scan *s, const char *path, folder here) {
    for (const folder *above = here.parent; above; above = above->parent)
        if (above->status->st_dev == here.status->st_dev &&
            above->status->st_ino == here.status->st_ino)
            return true;
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, compare_entries);
    if (count < 0)
        return input_list_append(s->list, path, 0, errno);
    bool ok = true;
    for (int i = 0; i < count; i++) {
        text joined = {0};
        text_format(&joined, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                    entries[i]->d_name);
        const char *child = text_string(&joined);
        struct stat status;
        if (!ok || joined.has_failed)
            ok = false;
        else if (stat(child, &status) != 0)
            ok = add_unreachable(s, child, errno);
        else if (S_ISDIR(status.st_mode))
            ok = add_folder(s, child, (folder){&here, &status});
        else if (S_ISREG(status.st_mode) && is_included(s->list, child))
            ok = add_file(s, child, (uint64_t)status.st_size);
        text_free(&joined);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool folder_scan(input_list *list, const char *path, const struct stat *status) {
    size_t before = list->inputs.count;
    scan s = {list, .takes_all_formats = list->pattern_count > 0};
    bool ok = add_folder(&s, path, (folder){NULL, status});
    if (ok && !s.takes_all_formats && !s.has_png_or_tiff) {
        while (list->inputs.count > before)
            free(list->inputs.items[--list->inputs.count].path);
        remarks_free(&s.skipped);
        s.takes_all_formats = true;
        ok = add_folder(&s, path, (folder){NULL, status});
    }
    remarks_print(&s.skipped);
    remarks_print_counts(&s.skipped);
    remarks_free(&s.skipped);
    return ok &&
           (list->inputs.count > before ||
            input_list_append(list, path, 0,
                              list->pattern_count ? INPUT_NONE_INCLUDED : INPUT_EMPTY_FOLDER));
}
