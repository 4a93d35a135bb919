#include "cli/batch/companion.h"

#include "base/path.h"
#include "cli/console.h"
#include "cli/input/image_file.h"
#include "cli/input/input_search.h"
#include "cli/output.h"
#include "folders/companion_path.h"
#include "folders/folder_scan.h"

#define PLACEHOLDER "{}"

static bool find_path(const char *pattern, const settings *s, const input *in, char path[PATH_SIZE],
                      mlp_error *error) {
    return companion_path_find(
        pattern, in->path, input_companion_name(in, s->patterns, s->pattern_count), path, error);
}

/* Puts the companion's role and path before the message, and returns false. */
static bool blame(const companion *c, const char *path, mlp_error *error) {
    const mlp_error cause = *error;
    return fail(error, cause.status, "the %s %s: %s", c->role, path, cause.message);
}

/* The companion of a volume may be a folder of slices. */
static bool open_path(const settings *s, const char *path, mlp_image **image, mlp_error *error) {
    if (!s->options.volume || !path_is(path, KIND_FOLDER))
        return mlp_image_open(path, image, error) == MLP_OK;
    input_list list = {.joins_slices = true};
    bool ok = (input_search_path(&list, path) || fail_memory(error)) &&
              (list.inputs.count == 1 ||
               fail(error, MLP_ERROR_ARGUMENT,
                    "this file holds more than one volume; give a file with one volume")) &&
              image_file_open(list.inputs.items, false, image, error);
    input_list_free(&list);
    return ok;
}

bool companion_share(companion *c, const settings *s) {
    mlp_error error;
    return !c->pattern || strstr(c->pattern, PLACEHOLDER) ||
           open_path(s, c->pattern, &c->shared, &error) || complain(c->pattern, &error);
}

bool companion_open(const companion *c, const settings *s, const input *in, mlp_image **image,
                    mlp_error *error) {
    *image = c->shared;
    if (!c->pattern || c->shared)
        return true;
    char path[PATH_SIZE];
    return (find_path(c->pattern, s, in, path, error) && open_path(s, path, image, error)) ||
           blame(c, path, error);
}

void companion_close(const companion *c, mlp_image *image) {
    if (image != c->shared)
        mlp_image_free(image);
}

bool companion_open_intensity(const companion *c, const settings *s, const input *in,
                              const mlp_image *mask, mlp_image **image, int *channels,
                              mlp_error *error) {
    if (!companion_open(c, s, in, image, error))
        return false;
    if (mlp_image_channels(*image, mask, channels, error) == MLP_OK)
        return true;
    char path[PATH_SIZE];
    find_path(c->pattern, s, in, path, &(mlp_error){0});
    return blame(c, path, error);
}

/* If its slices cannot be listed, a folder counts as replaced. */
bool companion_would_be_replaced(const char *pattern, const settings *s, const input *in,
                                 const char *path) {
    char own[PATH_SIZE];
    if (!pattern)
        return false;
    find_path(pattern, s, in, own, &(mlp_error){0});
    if (!path_exists(path) || !path_is(own, KIND_FOLDER))
        return paths_collide(path, own);
    input_list files = {0};
    bool collides = !folder_scan(&files, own);
    for (size_t i = 0; i < files.inputs.count; i++)
        collides |= paths_collide(path, files.inputs.items[i].path);
    input_list_free(&files);
    return collides;
}
