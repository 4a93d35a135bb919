#pragma once

#include "formats/tiff/tiff_handle.h"

/* Reads the page's pixel size, palette and orientation from its TIFF tags. The page's format must
 * be set. */
bool tiff_read_page_metadata(const tiff_handle *h, page *p, mlp_error *error);
