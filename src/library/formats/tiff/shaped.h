/* The JSON that tifffile puts in a TIFF's ImageDescription: {"shape": [9, 2, 64, 64], "axes":
 * "ZCYX"}. */
#pragma once

#include "image/image.h"

enum { MOST_SHAPED_AXES = 8 };

/* The axes before Y. A zeroed one has none. */
typedef struct shaped_description {
    size_t count;
    char axes[MOST_SHAPED_AXES];
    uint64_t sizes[MOST_SHAPED_AXES];
} shaped_description;

/* It is empty unless the text names them all as channels, slices or frames. */
shaped_description shaped_parse(const char *text);

/* Of a plane, counted from 0. */
page_place shaped_place(const shaped_description *d, uint64_t index);
