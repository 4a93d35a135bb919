#pragma once

#include "image/image.h"

/* Makes an image of a file that starts like a PNG. */
bool png_list_pages(mlp_image *image, mlp_error *error);
