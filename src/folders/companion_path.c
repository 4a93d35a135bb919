#include "folders/companion_path.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/path.h"
#include "folders/image_extensions.h"

static void fill_in(const char *pattern, name_part name, char path[PATH_SIZE]) {
    *path = '\0';
    for (const char *place; (place = strstr(pattern, "{}")); pattern = place + 2)
        snprintf(strchr(path, '\0'), PATH_SIZE - strlen(path), "%.*s%.*s", (int)(place - pattern),
                 pattern, name.size, name.start);
    snprintf(strchr(path, '\0'), PATH_SIZE - strlen(path), "%s", pattern);
}

/* A stem is tried alone, and then with each extension in lower case and in upper case. */
enum { SPELLINGS = 1 + 2 * COUNT_OF(IMAGE_EXTENSIONS) };

static bool spell(const char *stem, size_t spelling, char path[PATH_SIZE]) {
    const char *extension = spelling == 0 ? "" : IMAGE_EXTENSIONS[(spelling - 1) / 2];
    if (snprintf(path, PATH_SIZE, "%s%s", stem, extension) >= PATH_SIZE)
        return false;
    for (char *c = path + strlen(stem); spelling % 2 == 0 && *c; c++)
        *c = (char)toupper((unsigned char)*c);
    return true;
}

/* Counts the files that the first `count` spellings of `stem` name, and keeps the first. A search
 * by extension, or beside the mask, never finds the mask itself. */
static size_t find_files(const char *stem, size_t count, const char *mask_path, char *found) {
    file_status mask, first = {0}, status;
    const bool skips_mask = *mask_path && system_status(mask_path, &mask);
    size_t files = 0;
    for (size_t i = 0; i < count; i++) {
        char path[PATH_SIZE];
        if (!spell(stem, i, path) || !system_status(path, &status) ||
            (skips_mask && is_same_file(&status, &mask)) ||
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
    const size_t spellings = has_star || !strchr(last, '.') ? SPELLINGS : 1;
    snprintf(stem, sizeof stem, "%.*s", (int)size - (has_star ? 2 : 0), path);
    size_t files = find_files(stem, spellings, mask_path, path);
    if (files == 0 && !path_is_absolute(stem)) {
        snprintf(beside, sizeof beside, "%.*s%s", path_folder_size(mask_path), mask_path, stem);
        files = find_files(beside, spellings, mask_path, path);
    }
    return files <= 1 || fail(error, MLP_ERROR_ARGUMENT,
                              "several images have this name with different extensions; add the "
                              "extension that you mean");
}
