/* The ImageDescription that gives a saved TIFF the axes and the pixel sizes of its mask. It is
 * ImageJ's wherever that can say everything, and otherwise OME-XML. */
#pragma once

#include "report/tiff_writer.h"

typedef struct page_scale {
    double depth; /* the spacing of slices, or 0 */
    char unit[64];
} page_scale;

/* `pages` and `scales` have an entry for each page of the mask. */
void stack_describe(const mlp_image *mask, const tiff_page *pages, const page_scale *scales,
                    text *out);
