/* The formats that hold one page and little else. Each function makes an image of a file that
 * starts like its format. */
#pragma once

#include "image/image.h"

bool jpeg_list_pages(mlp_image *image, mlp_error *error);
bool gif_list_pages(mlp_image *image, mlp_error *error);
bool bmp_list_pages(mlp_image *image, mlp_error *error);
bool netpbm_list_pages(mlp_image *image, mlp_error *error);

/* The header of an open page must agree with the one that was listed. */
static inline bool page_has_size(const page *p, int64_t width, int64_t height, mlp_error *error) {
    return (width == p->entry->width && height == p->entry->height) || fail_changed(error);
}
