#include "folders/folder_scan.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "base/signature.h"
#include "folders/folder_names.h"
#include "folders/image_extensions.h"
#include "folders/own_mark.h"
#include "folders/slice_folders.h"

/* A folder being scanned, and those it lies in. */
typedef struct folder {
    const struct folder *parent;
    const file_status *status;
} folder;

/* A file that is an image, or may be one. */
typedef struct {
    char *path;
    uint64_t size;
    int failure;
    const file_signature *signature;
} finding;

typedef struct {
    const input_list *list;
    ARRAY(finding) found;
} scan;

static const char *lower_case(const char *string, char lower[PATH_SIZE]) {
    size_t i = 0;
    for (; string[i] && i + 1 < PATH_SIZE; i++)
        lower[i] = (char)(path_is_separator(string[i]) ? '/' : tolower((unsigned char)string[i]));
    lower[i] = '\0';
    return lower;
}

/* Where the part that matches begins, or NULL. A pattern with a slash is for the end of the path.
 * Case is ignored. */
static const char *find_name_like(const char *path, const char *pattern) {
    char name[PATH_SIZE], wanted[PATH_SIZE];
    lower_case(pattern, wanted);
    for (const char *end = lower_case(path, name); *end; end++)
        if ((end == name || end[-1] == '/') && system_name_matches(wanted, end))
            return path + (end - name);
    return NULL;
}

bool is_named_like(const char *path, const char *pattern) {
    return find_name_like(path, pattern);
}

static name_part part_under_stars(const char *path, const char *pattern) {
    const char *matched = strchr(pattern, '*') ? find_name_like(path, pattern) : NULL;
    if (!matched)
        return (name_part){0};
    char name[PATH_SIZE], wanted[PATH_SIZE], head[PATH_SIZE];
    lower_case(matched, name);
    const char *tail = strrchr(lower_case(pattern, wanted), '*') + 1;
    *strchr(wanted, '*') = '\0';
    int start = 0, end = (int)strlen(name);
    for (; start < end; start++) {
        snprintf(head, sizeof head, "%.*s", start, name);
        if (system_name_matches(wanted, head))
            break;
    }
    while (end > start && !system_name_matches(tail, name + end))
        end--;
    return (name_part){matched + start, end - start};
}

name_part input_companion_name(const input *in, const char *const *patterns, size_t count) {
    for (size_t i = 0; i < count && !in->slices; i++) {
        name_part part = part_under_stars(in->path, patterns[i]);
        if (part.start)
            return part;
    }
    return input_stem(in);
}

static bool is_named_like_any(const char *path, const char *const *patterns, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_named_like(path, patterns[i]))
            return true;
    return false;
}

/* Looks at the first `count` of IMAGE_EXTENSIONS. Case is ignored. */
static bool has_image_extension(const char *path, size_t count) {
    const size_t length = strlen(path);
    for (size_t i = 0; i < count; i++) {
        const size_t size = strlen(IMAGE_EXTENSIONS[i]);
        if (length >= size && strcasecmp(path + length - size, IMAGE_EXTENSIONS[i]) == 0)
            return true;
    }
    return false;
}

bool is_named_png_or_tiff(const char *path) {
    return has_image_extension(path, PNG_AND_TIFF_EXTENSIONS);
}

/* Such a file is measured whatever it holds, so that damage is reported. */
static bool is_named_like_an_image(const char *path, bool in_any_format) {
    return has_image_extension(path, in_any_format ? COUNT_OF(IMAGE_EXTENSIONS)
                                                   : PNG_AND_TIFF_EXTENSIONS);
}

static bool is_included(const input_list *list, const char *path) {
    return !is_named_like(path, "*.mlp.png") &&
           (list->pattern_count == 0 ||
            is_named_like_any(path, list->patterns, list->pattern_count));
}

static bool add_finding(scan *s, const char *path, finding f) {
    f.path = strdup(path);
    if (f.path && array_push(&s->found, f))
        return true;
    free(f.path);
    return false;
}

static bool add_file(scan *s, const char *path, uint64_t size) {
    int fd = system_open(path, OPEN_TO_READ);
    const file_head head = fd >= 0 ? file_head_read(fd) : (file_head){0};
    if (fd >= 0)
        close(fd);
    const file_signature *signature = signature_of(&head);
    own_mark mark = own_mark_in(&head);
    if (mark == MARKED_PICTURE || mark == MARKED_OBJECTS ||
        !(signature || is_named_like_an_image(path, true)))
        return true;
    return add_finding(s, path, (finding){.size = size, .signature = signature});
}

static bool add_unreachable(scan *s, const char *path, int cause) {
    bool is_harmless =
        cause == ELOOP ||
        (cause == ENOENT && !(is_named_like_an_image(path, true) && is_included(s->list, path)));
    return is_harmless || add_finding(s, path, (finding){.failure = cause});
}

/* The caller frees it. Returns NULL if memory ran out. */
static char *path_within(const char *path, const char *name) {
    size_t size = strlen(path) + strlen(name) + 2;
    char *joined = malloc(size);
    if (joined)
        snprintf(joined, size, "%s%s%s", path, path_joint(path), name);
    return joined;
}

/* The depth is bounded by the longest path that the system takes. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool add_folder(scan *s, const char *path, folder here) {
    for (const folder *above = here.parent; above; above = above->parent)
        if (is_same_file(above->status, here.status))
            return true;
    name_list names = {0};
    const bool is_listed = folder_names_list(path, &names);
    bool ok = is_listed || add_finding(s, path, (finding){.failure = errno});
    for (size_t i = 0; ok && is_listed && i < names.count; i++) {
        char *child = path_within(path, names.items[i]);
        file_status status;
        if (!child)
            ok = false;
        else if (!system_status(child, &status))
            ok = add_unreachable(s, child, errno);
        else if (status.kind == KIND_FOLDER)
            ok = add_folder(s, child, (folder){&here, &status});
        else if (status.kind == KIND_FILE && is_included(s->list, child))
            ok = add_file(s, child, status.size);
        free(child);
    }
    folder_names_free(&names);
    return ok;
}

static bool is_taken(const finding *f, bool in_any_format) {
    file_format format = f->signature ? f->signature->format : FILE_OTHER;
    return (f->failure && f->failure != ENOENT) || is_named_like_an_image(f->path, in_any_format) ||
           format == FILE_PNG || format == FILE_TIFF ||
           (in_any_format && format != FILE_GZIP && format != FILE_OTHER);
}

static bool take_findings(const scan *s, input_list *list) {
    const finding *end = s->found.items + s->found.count;
    bool has_png_or_tiff = false, ok = true;
    for (const finding *f = s->found.items; f < end && !has_png_or_tiff; f++)
        has_png_or_tiff = !f->failure && is_taken(f, false);
    for (const finding *f = s->found.items; ok && f < end; f++) {
        if (is_taken(f, list->pattern_count > 0 || !has_png_or_tiff))
            ok = input_list_append(list, f->path, f->size, f->failure);
        else if (f->signature && f->signature->advice && !is_named_like(f->path, "*.nii.gz"))
            ok = input_list_warn(list, INPUT_SKIPPED_FILE, f->path,
                                 "skipped, because the file is %s; %s", f->signature->name,
                                 f->signature->advice);
        else if (f->signature)
            ok = input_list_warn(
                list, INPUT_SKIPPED_FILE, f->path,
                "skipped, because the file is %s; to measure it too, use a pattern such as %s",
                f->signature->name, NAME_WITH(INCLUDE, "'*'"));
    }
    return ok;
}

static bool list_folder(input_list *list, const char *path, const file_status *status) {
    size_t before = list->inputs.count;
    scan s = {list};
    bool ok = add_folder(&s, path, (folder){NULL, status}) &&
              (s.found.count == 0 || take_findings(&s, list));
    for (size_t i = 0; i < s.found.count; i++)
        free(s.found.items[i].path);
    free(s.found.items);
    return ok &&
           (list->inputs.count > before ||
            input_list_append(list, path, 0,
                              list->pattern_count ? INPUT_NONE_INCLUDED : INPUT_EMPTY_FOLDER));
}

bool folder_scan(input_list *list, const char *path) {
    file_status status;
    if (strcmp(path, "-") == 0 || !system_status(path, &status))
        return input_list_append(list, path, 0, 0);
    if (status.kind != KIND_FOLDER)
        return input_list_append(list, path, status.size, 0);
    size_t before = list->inputs.count;
    if (!list_folder(list, path, &status) ||
        (list->joins_slices && !slice_folders_join(list, before)))
        return false;
    list->has_folder |= list->inputs.count > before + 1 || !list->inputs.items[before].slices;
    return true;
}
