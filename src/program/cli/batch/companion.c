#include "cli/batch/companion.h"

#include <sys/stat.h>

#include "cli/console.h"
#include "cli/input/image_file.h"
#include "cli/input/input_search.h"
#include "folders/folder_scan.h"

#define PLACEHOLDER "{}"

void companion_path(const char *pattern, const settings *s, const input *in, text *path) {
    for (const char *place; (place = strstr(pattern, PLACEHOLDER));
         pattern = place + strlen(PLACEHOLDER)) {
        name_part name = input_companion_name(in, s->patterns, s->pattern_count);
        text_format(path, "%.*s%.*s", (int)(place - pattern), pattern, name.size, name.start);
    }
    text_add(path, pattern);
}

/* The companion of a volume may be a folder of slices. */
static bool open_path(const settings *s, const char *path, mlp_image **image, mlp_error *error) {
    struct stat status;
    if (!s->options.volume || stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return mlp_image_open(path, image, error) == MLP_OK;
    input_list list = {.joins_slices = true};
    bool ok = (input_search_path(&list, path) || fail_memory(error)) &&
              (list.inputs.count == 1 ||
               fail(error, MLP_ERROR_ARGUMENT, "it holds more than one volume; name one")) &&
              image_file_open(list.inputs.items, false, image, error);
    input_list_free(&list);
    return ok;
}

bool companion_share(companion *p, const settings *s) {
    mlp_error error;
    return !p->pattern || strstr(p->pattern, PLACEHOLDER) ||
           open_path(s, p->pattern, &p->shared, &error) || complain(p->pattern, &error);
}

bool companion_open(const companion *p, const settings *s, const input *in, mlp_image **image,
                    mlp_error *error) {
    *image = p->shared;
    if (!p->pattern || p->shared)
        return true;
    text path = {0};
    companion_path(p->pattern, s, in, &path);
    const char *name = text_string(&path);
    bool ok = path.has_failed
                  ? fail_memory(error)
                  : open_path(s, name, image, error) || companion_blame(p, s, in, error);
    text_free(&path);
    return ok;
}

void companion_close(const companion *p, mlp_image *image) {
    if (image != p->shared)
        mlp_image_free(image);
}

bool companion_blame(const companion *p, const settings *s, const input *in, mlp_error *error) {
    text subject = {0};
    text_format(&subject, "its %s ", p->role);
    companion_path(p->pattern, s, in, &subject);
    error_prefix(error, text_string(&subject));
    text_free(&subject);
    return false;
}
