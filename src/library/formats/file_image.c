/* Opens a file, and finds out from its first bytes what it is. */
#include <errno.h>
#include <string.h>

#include "base/file.h"
#include "base/signature.h"
#include "base/system.h"
#include "formats/nifti/nifti_image.h"
#include "formats/plain/plain_images.h"
#include "formats/png/png_image.h"
#include "formats/tiff/tiff_image.h"

static bool refuse(const file_signature *signature, mlp_error *error) {
    if (!signature)
        return fail(error, MLP_ERROR_FORMAT,
                    "not a " READABLE_FORMATS " image; save the mask as PNG or TIFF");
    return fail(error, MLP_ERROR_FORMAT, "this is %s, which is not supported; %s", signature->name,
                signature->advice);
}

/* Decoders read at any offset, so a pipe is copied first. Endless input that is no image is
 * turned away as soon as that shows. */
static bool copy_stream(mlp_image *image, int fd, mlp_error *error) {
    image->fd = system_open_temporary();
    if (image->fd < 0)
        image->fd = system_open_in_memory();
    if (image->fd < 0)
        return fail_system(error, "cannot make a temporary file", errno);
    for (uint8_t bytes[1 << 15];;) {
        ssize_t got = system_read(fd, bytes, sizeof bytes);
        if (got == 0)
            return true;
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return fail_system(error, "cannot read the file", errno);
        if (!file_write(image->fd, bytes, (size_t)got))
            return fail_system(error, "cannot write a temporary file (set TMPDIR to move it)",
                               errno);
        bool shows_now = image->size < SIGNATURE_SIZE;
        image->size += (uint64_t)got;
        if (shows_now && image->size >= SIGNATURE_SIZE &&
            !signature_is_readable(signature_of_file(image->fd)))
            return true;
    }
}

static bool attach(mlp_image *image, int fd, mlp_error *error) {
    file_status status;
    if (!system_status_of(fd, &status))
        return fail_system(error, "cannot read the file", errno);
    bool is_seekable = status.kind == KIND_FILE && lseek(fd, 0, SEEK_CUR) == 0;
    if (is_seekable)
        image->fd = system_duplicate(fd);
    else if (!copy_stream(image, fd, error))
        return false;
    if (image->fd < 0 || (!is_seekable && !system_status_of(image->fd, &status)))
        return fail_system(error, "cannot open the file", errno);
    image->size = status.size;
    image->modified = status.modified;
    return true;
}

static bool list_pages(mlp_image *image, mlp_error *error) {
    if (image->size == 0)
        return fail(error, MLP_ERROR_DAMAGED, "the file is empty; copy or export it again");
    const file_signature *signature = signature_of_file(image->fd);
    if (!signature_is_readable(signature))
        return refuse(signature, error);
    static bool (*const LISTERS[])(mlp_image *, mlp_error *) = {
        [FILE_PNG] = png_list_pages,     [FILE_TIFF] = tiff_list_pages,
        [FILE_JPEG] = jpeg_list_pages,   [FILE_GIF] = gif_list_pages,
        [FILE_BMP] = bmp_list_pages,     [FILE_NETPBM] = netpbm_list_pages,
        [FILE_NIFTI] = nifti_list_pages, [FILE_GZIP] = nifti_list_pages};
    return LISTERS[signature->format](image, error);
}

/* Lists the file again, with each sample as a page. The two images share the descriptor. */
static bool list_samples(mlp_image *image, mlp_error *error) {
    mlp_image *split = image->as_channels = malloc(sizeof *split);
    if (!split)
        return fail_memory(error);
    *split = (mlp_image){
        .fd = image->fd, .size = image->size, .modified = image->modified, .splits_channels = true};
    return tiff_list_pages(split, error) && planes_list(split, error);
}

mlp_status mlp_image_split_channels(mlp_image *image, mlp_error *error) {
    mlp_error e;
    if (!image || image->decoder != &TIFF_DECODER)
        return error_report(image || fail_null(&e), &e, error);
    bool ok = image->as_channels || list_samples(image, &e);
    mlp_image *unused = image->as_channels;
    image->as_channels = NULL;
    if (ok) {
        const mlp_image whole = *image;
        *image = *unused;
        *unused = whole;
        image->path = whole.path;
    }
    if (unused)
        unused->fd = -1;
    mlp_image_free(unused);
    return error_report(ok, &e, error);
}

mlp_status mlp_image_open_fd(int fd, mlp_image **image, mlp_error *error) {
    mlp_error e;
    mlp_image *opened = image_new(NULL);
    bool ok = (image || fail_null(&e)) && (opened || fail_memory(&e)) && attach(opened, fd, &e) &&
              list_pages(opened, &e) && (!opened->colours_are_channels || list_samples(opened, &e));
    return image_report(ok, opened, image, &e, error);
}

mlp_status mlp_image_open(const char *path, mlp_image **image, mlp_error *error) {
    mlp_error e;
    int fd = path ? system_open(path, OPEN_TO_READ) : -1;
    if (fd < 0) {
        bool ok = path ? fail_system(&e, "cannot open the file", errno) : fail_null(&e);
        return image_report(ok, NULL, image, &e, error);
    }
    mlp_status status = mlp_image_open_fd(fd, image, error);
    close(fd);
    if (status == MLP_OK && !((*image)->path = strdup(path)))
        return image_report(fail_memory(&e), *image, image, &e, error);
    return status;
}
