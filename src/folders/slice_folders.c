#include "folders/slice_folders.h"

#include <ctype.h>
#include <string.h>

#include "base/path.h"

/* A file that cannot be opened is taken for a slice too, so that its volume fails. */
static bool is_slice(const input *in) {
    mlp_image *image = NULL;
    bool is_one = in->failure == 0 && (mlp_image_open(in->path, &image, NULL) != MLP_OK ||
                                       mlp_image_page_count(image) == 1);
    mlp_image_free(image);
    return is_one;
}

static size_t folder_size(const char *path) {
    return (size_t)path_folder_size(path);
}

static long long number_before(const char *name, const char *end) {
    while (end > name && isdigit((unsigned char)end[-1]))
        end--;
    return isdigit((unsigned char)*end) ? strtoll(end, NULL, 10) : 0;
}

static long long last_number(const char *path) {
    const char *name = path + folder_size(path), *end = strrchr(name, '.');
    for (end = end ? end : strchr(name, '\0'); end > name && !isdigit((unsigned char)end[-1]);)
        end--;
    return number_before(name, end);
}

/* The step from one name to the next, in their last number or in the first that differs. */
static long long step_between(const char *a, const char *b, bool in_last) {
    size_t same = 0;
    while (a[same] && a[same] == b[same])
        same++;
    return in_last ? last_number(b) - last_number(a)
                   : number_before(b, b + same) - number_before(a, a + same);
}

/* Returns the first slice that follows an uneven step, or 0. Sets *step to the least step. */
static size_t find_gap(char *const *paths, bool in_last, long long *step) {
    *step = 0;
    for (size_t i = 1; paths[i]; i++) {
        const long long own = step_between(paths[i - 1], paths[i], in_last);
        *step = own > 0 && (*step == 0 || own < *step) ? own : *step;
    }
    for (size_t i = 1; *step > 0 && paths[i]; i++)
        if (step_between(paths[i - 1], paths[i], in_last) != *step)
            return i;
    return 0;
}

/* The last number counts the slices, unless it is the same in all names, as in z005_ch1. */
static bool check_numbering(const input_list *list, const input *volume) {
    char *const *paths = volume->slices;
    long long step;
    size_t i = find_gap(paths, true, &step);
    i = step > 0 ? i : find_gap(paths, false, &step);
    if (i > 0) {
        return input_list_warn(list, INPUT_GAP_IN_SLICES, volume->path,
                               "the slices have a gap in their numbering, from %s to %s; add the "
                               "missing slices, or choose the right files with %s",
                               paths[i - 1] + folder_size(paths[i - 1]),
                               paths[i] + folder_size(paths[i]), NAME_OF(INCLUDE));
    }
    return true;
}

/* Moves the slices that share a folder with inputs[first] into one input in its place. */
static bool join_folder(input *inputs, bool *are_slices, size_t first, size_t count) {
    size_t size = folder_size(inputs[first].path), slices = 0;
    input volume = {.path = strdup(inputs[first].path),
                    .slices = calloc(count - first + 1, sizeof(char *))};
    if (!volume.path || !volume.slices) {
        input_free(&volume);
        return false;
    }
    for (size_t i = first; i < count; i++) {
        if (!are_slices[i] || folder_size(inputs[i].path) != size ||
            strncmp(inputs[i].path, volume.path, size) != 0)
            continue;
        volume.slices[slices++] = inputs[i].path;
        volume.size += inputs[i].size;
        inputs[i].path = NULL;
        are_slices[i] = false;
    }
    volume.path[size - (size > 1 && path_is_separator(volume.path[size - 1]))] = '\0';
    inputs[first] = volume;
    return true;
}

bool slice_folders_join(input_list *list, size_t first) {
    input *inputs = list->inputs.items + first;
    size_t count = list->inputs.count - first, kept = 0;
    bool *are_slices = calloc(count, sizeof *are_slices), ok = are_slices;
    for (size_t i = 0; ok && i < count; i++)
        are_slices[i] = is_slice(&inputs[i]);
    for (size_t i = 0; ok && i < count; i++)
        ok = !are_slices[i] ||
             (join_folder(inputs, are_slices, i, count) && check_numbering(list, &inputs[i]));
    for (size_t i = 0; i < count; i++)
        if (inputs[i].path)
            inputs[kept++] = inputs[i];
    list->inputs.count = first + kept;
    free(are_slices);
    return ok;
}
