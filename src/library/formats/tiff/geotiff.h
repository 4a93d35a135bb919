/* The size of a pixel on the map, and the value that marks pixels without data. */
#pragma once

#include "formats/tiff/tiff_tags.h"

void geotiff_read_size(const tiff_tags *t, size_claims *size);

/* Sets the format's key. */
void geotiff_read_no_data(const tiff_tags *t, pixel_format *f);
