#include "image/image.h"

#include <errno.h>

#include "base/file.h"

mlp_image *image_new(const decoder *d) {
    mlp_image *image = malloc(sizeof *image);
    if (image)
        *image = (mlp_image){.decoder = d, .fd = -1};
    return image;
}

static bool check_limits(const mlp_image *image, int64_t width, int64_t height, mlp_error *error) {
    if (width < 1 || height < 1)
        return fail(error, image->fd < 0 ? MLP_ERROR_ARGUMENT : MLP_ERROR_DAMAGED,
                    "the size is %lld x %lld pixels, but an image needs at least one pixel",
                    (long long)width, (long long)height);
    if (width > MLP_MAX_SIDE || height > MLP_MAX_SIDE || width * height > MLP_MAX_PIXELS)
        return fail(error, MLP_ERROR_LIMIT,
                    "the header claims %lld x %lld pixels, and the limit is %d a side and 10^12 in "
                    "all; if that is the true size, split the image",
                    (long long)width, (long long)height, MLP_MAX_SIDE);
    return image->pages.count < MAX_PAGES ||
           fail(error, MLP_ERROR_LIMIT,
                "the file has more than the limit of %d pages; split it into several files",
                MAX_PAGES);
}

page_entry *image_add_page(mlp_image *image, int64_t width, int64_t height, mlp_error *error) {
    const page_entry added = {.width = (int32_t)width, .height = (int32_t)height};
    bool ok = check_limits(image, width, height, error) &&
              (array_push(&image->pages, added) || fail_memory(error));
    return ok ? &image->pages.items[image->pages.count - 1] : NULL;
}

mlp_status image_report(bool ok, mlp_image *image, mlp_image **out, mlp_error *error,
                        mlp_error *callers) {
    ok = ok && planes_list(image, error);
    if (!ok)
        mlp_image_free(image);
    if (out)
        *out = ok ? image : NULL;
    return error_report(ok, error, callers);
}

bool image_read(const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                mlp_error *error) {
    ssize_t got = offset <= image->size ? file_read_at(image->fd, bytes, size, offset) : 0;
    if (got < 0)
        return fail_system(error, "cannot read the file", errno);
    return (size_t)got == size || fail_cut_short(error);
}

bool image_check_unchanged(const mlp_image *image, mlp_error *error) {
    file_status now;
    if (image->fd < 0 || !system_status_of(image->fd, &now))
        return true;
    return (now.size == image->size && now.modified == image->modified) || fail_changed(error);
}

size_t mlp_image_page_count(const mlp_image *image) {
    return image->pages.count;
}

mlp_box mlp_image_frame(const mlp_image *image, size_t index) {
    if (index >= image->pages.count)
        return (mlp_box){0};
    return (mlp_box){0, 0, image->pages.items[index].width, image->pages.items[index].height};
}

static void free_pages(mlp_image *image) {
    planes_free(&image->planes);
    free(image->pages.items);
    free(image);
}

void mlp_image_free(mlp_image *image) {
    if (!image)
        return;
    if (image->fd >= 0)
        close(image->fd);
    if (image->state)
        image->decoder->free_state(image->state);
    for (size_t i = 0; image->paths && image->paths[i]; i++)
        free(image->paths[i]);
    free(image->paths);
    free(image->path);
    if (image->as_channels)
        free_pages(image->as_channels);
    free_pages(image);
}
