#include "cli/input/image_file.h"

#include <errno.h>
#include <string.h>

#include "base/signature.h"
#include "base/system.h"
#include "folders/folder_scan.h"
#include "folders/own_mark.h"

/* The file, the library's copy of that, its two companion images, three spools, the file of its
 * objects twice, and an overlay with its font. */
enum { DESCRIPTORS_PER_IMAGE = 11 };

/* Whoever named it .png or .tif believes that nothing was lost. */
static bool is_disguised_jpeg(const char *path, const file_head *head) {
    const file_signature *signature = signature_of(head);
    return signature && signature->format == FILE_JPEG && is_named_png_or_tiff(path);
}

static bool open_descriptor(const char *path, int fd, mlp_image **image, mlp_error *error) {
    const file_head head = file_head_read(fd);
    if (is_disguised_jpeg(path, &head))
        return fail(
            error, MLP_ERROR_FORMAT,
            "the file is a JPEG image despite its name, so compression has changed its pixels; "
            "export the mask again, or rename the file to .jpg to measure it anyway");
    return own_mark_in(&head) == MARKED_PICTURE || mlp_image_open_fd(fd, image, error) == MLP_OK;
}

static bool open_path(const char *path, mlp_image **image, mlp_error *error) {
    if (strcmp(path, "-") == 0)
        return system_is_terminal(STDIN_FILENO)
                   ? fail(error, MLP_ERROR_IO,
                          "the input is a terminal; pipe an image in, or give a file name")
                   : open_descriptor(path, STDIN_FILENO, image, error);
    int fd = system_open(path, OPEN_TO_READ);
    if (fd < 0)
        return fail_system(error, "cannot open the file", errno);
    bool ok = open_descriptor(path, fd, image, error);
    close(fd);
    return ok;
}

bool image_file_open(const input *in, bool split_channels, mlp_image **image, mlp_error *error) {
    if (!input_check(in, error))
        return false;
    if (in->slices) {
        size_t count = 0;
        while (in->slices[count])
            count++;
        return mlp_image_open_slices((const char *const *)in->slices, count, image, error) ==
               MLP_OK;
    }
    return open_path(in->path, image, error) &&
           (!*image || !split_channels || mlp_image_split_channels(*image, error) == MLP_OK);
}

int image_files_at_once(int wanted) {
    return MAX(system_free_descriptors(wanted * DESCRIPTORS_PER_IMAGE) / DESCRIPTORS_PER_IMAGE, 1);
}
