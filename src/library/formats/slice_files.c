/* An image whose pages are files of their own. */
#include <string.h>

#include "image/image.h"

static mlp_image *open_part(const mlp_image *image, size_t index, mlp_error *error) {
    mlp_image *part;
    bool ok = mlp_image_open(image->paths[index], &part, error) == MLP_OK;
    if (ok && part->pages.count > 1)
        ok = fail(
            error, MLP_ERROR_FORMAT,
            "the file has several pages, but a slice must have one; measure this file separately");
    if (ok && index < image->pages.count &&
        (part->pages.items->width != image->pages.items[index].width ||
         part->pages.items->height != image->pages.items[index].height))
        ok = fail_changed(error);
    if (ok)
        return part;
    mlp_image_free(part);
    error_prefix(error, image->paths[index]);
    return NULL;
}

static bool add_slice(mlp_image *image, const char *path, mlp_error *error) {
    size_t index = image->pages.count;
    if (!(image->paths[index] = strdup(path)))
        return fail_memory(error);
    mlp_image *part = open_part(image, index, error);
    const page_entry *own = part ? part->pages.items : NULL;
    page_entry *entry = own ? image_add_page(image, own->width, own->height, error) : NULL;
    /* The files of an OME set may be frames or channels, and their names may have any order. */
    if (entry && own->slices_in_set > 0) {
        entry->place = own->place;
        entry->slices_in_set = own->slices_in_set;
    }
    mlp_image_free(part);
    return entry;
}

mlp_status mlp_image_open_slices(const char *const *paths, size_t count, mlp_image **image,
                                 mlp_error *error) {
    mlp_error e;
    if (!paths || count == 0 || count > MAX_PAGES || !image)
        return image_report(
            fail(&e, MLP_ERROR_ARGUMENT, "a pointer is NULL, or the count is wrong"), NULL, image,
            &e, error);
    mlp_image *made = image_new(NULL);
    bool ok = (made && (made->paths = calloc(count + 1, sizeof *made->paths))) || fail_memory(&e);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_slice(made, paths[i], &e);
    if (ok)
        made->open_part = open_part;
    return image_report(ok, made, image, &e, error);
}
