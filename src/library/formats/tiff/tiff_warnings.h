#pragma once

#include "formats/tiff/tiff_handle.h"

/* Tells a page whose format is set what its own tags say, beyond how the pixels are stored. */
bool tiff_warnings_read(const tiff_handle *h, page *p, mlp_error *error);
