#pragma once

#include "image/image.h"

/* Makes an image of a file that starts like a TIFF or BigTIFF. */
bool tiff_list_pages(mlp_image *image, mlp_error *error);

extern const decoder TIFF_DECODER;
