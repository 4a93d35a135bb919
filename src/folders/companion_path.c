#include "folders/companion_path.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static const char *const EXTENSIONS[] = {
    "",     ".tif", ".tiff", ".ome.tif", ".ome.tiff", ".png",  ".jpg", ".jpeg", ".bmp",  ".gif",
    ".pgm", ".ppm", ".nii",  ".nii.gz",  ".TIF",      ".TIFF", ".PNG", ".JPG",  ".JPEG", ".BMP"};

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static void fill_in(const char *pattern, name_part name, char path[PATH_MAX]) {
    *path = '\0';
    for (const char *place; (place = strstr(pattern, "{}")); pattern = place + 2)
        snprintf(strchr(path, '\0'), PATH_MAX - strlen(path), "%.*s%.*s", (int)(place - pattern),
                 pattern, name.size, name.start);
    snprintf(strchr(path, '\0'), PATH_MAX - strlen(path), "%s", pattern);
}

/* Counts the files that `stem` names with the first `count` extensions, and keeps the first. A
 * search by extension, or beside the mask, never finds the mask itself. */
static size_t find_files(const char *stem, size_t count, const char *mask_path, char *found) {
    struct stat mask, first = {0}, status;
    const bool skips_mask = mask_path && stat(mask_path, &mask) == 0;
    size_t files = 0;
    for (size_t i = 0; i < count; i++) {
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s%s", stem, EXTENSIONS[i]) >= PATH_MAX ||
            stat(path, &status) != 0 || (skips_mask && is_same_file(&status, &mask)) ||
            (files > 0 && is_same_file(&status, &first)))
            continue;
        if (files++ == 0) {
            memcpy(found, path, strlen(path) + 1);
            first = status;
        }
    }
    return files;
}

bool companion_path_find(const char *pattern, const char *mask_path, name_part name,
                         char path[PATH_MAX], mlp_error *error) {
    char stem[PATH_MAX], beside[2 * PATH_MAX];
    fill_in(pattern, name, path);
    const char *last = strstr(pattern, "{}"), *slash = strrchr(mask_path, '/');
    if (!last || find_files(path, 1, NULL, stem) > 0)
        return true;
    while (strstr(last + 2, "{}"))
        last = strstr(last + 2, "{}");
    const size_t size = strlen(path);
    const bool has_star = size >= 2 && strcmp(path + size - 2, ".*") == 0;
    const size_t extensions = has_star || !strchr(last, '.') ? COUNT_OF(EXTENSIONS) : 1;
    snprintf(stem, sizeof stem, "%.*s", (int)size - (has_star ? 2 : 0), path);
    size_t files = find_files(stem, extensions, mask_path, path);
    if (files == 0 && slash && *stem != '/') {
        snprintf(beside, sizeof beside, "%.*s/%s", (int)(slash - mask_path), mask_path, stem);
        files = find_files(beside, extensions, mask_path, path);
    }
    return files <= 1 || fail(error, MLP_ERROR_ARGUMENT,
                              "another image has the same name with another extension; give the "
                              "extension that you mean");
}
