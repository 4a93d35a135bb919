#pragma once

#include "image/image.h"

/* Makes an image of a NIfTI file, which may be packed with gzip. Each slice is a page. */
bool nifti_list_pages(mlp_image *image, mlp_error *error);
