#include "folders/companion_path.h"

#include <stdio.h>
#include <string.h>

#include "base/path.h"

static const char *const EXTENSIONS[] = {
    "",     ".tif", ".tiff", ".ome.tif", ".ome.tiff", ".png",  ".jpg", ".jpeg", ".bmp",  ".gif",
    ".pgm", ".ppm", ".nii",  ".nii.gz",  ".TIF",      ".TIFF", ".PNG", ".JPG",  ".JPEG", ".BMP"};

static void fill_in(const char *pattern, name_part name, char path[PATH_SIZE]) {
    *path = '\0';
    for (const char *place; (place = strstr(pattern, "{}")); pattern = place + 2)
        snprintf(strchr(path, '\0'), PATH_SIZE - strlen(path), "%.*s%.*s", (int)(place - pattern),
                 pattern, name.size, name.start);
    snprintf(strchr(path, '\0'), PATH_SIZE - strlen(path), "%s", pattern);
}

/* Counts the files that `stem` names with the first `count` extensions, and keeps the first. A
 * search by extension, or beside the mask, never finds the mask itself. */
static size_t find_files(const char *stem, size_t count, const char *mask_path, char *found) {
    file_status mask, first = {0}, status;
    const bool skips_mask = *mask_path && system_status(mask_path, &mask);
    size_t files = 0;
    for (size_t i = 0; i < count; i++) {
        char path[PATH_SIZE];
        if (snprintf(path, sizeof path, "%s%s", stem, EXTENSIONS[i]) >= PATH_SIZE ||
            !system_status(path, &status) || (skips_mask && is_same_file(&status, &mask)) ||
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
                         char path[PATH_SIZE], mlp_error *error) {
    char stem[PATH_SIZE], beside[2 * PATH_SIZE];
    fill_in(pattern, name, path);
    const char *last = strstr(pattern, "{}");
    if (!last || find_files(path, 1, "", stem) > 0)
        return true;
    while (strstr(last + 2, "{}"))
        last = strstr(last + 2, "{}");
    const size_t size = strlen(path);
    const bool has_star = size >= 2 && strcmp(path + size - 2, ".*") == 0;
    const size_t extensions = has_star || !strchr(last, '.') ? COUNT_OF(EXTENSIONS) : 1;
    snprintf(stem, sizeof stem, "%.*s", (int)size - (has_star ? 2 : 0), path);
    size_t files = find_files(stem, extensions, mask_path, path);
    if (files == 0 && !path_is_absolute(stem)) {
        snprintf(beside, sizeof beside, "%.*s%s", path_folder_size(mask_path), mask_path, stem);
        files = find_files(beside, extensions, mask_path, path);
    }
    return files <= 1 || fail(error, MLP_ERROR_ARGUMENT,
                              "several images have this name with different extensions; add the "
                              "extension that you mean");
}
