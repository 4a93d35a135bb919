/* The key=value lines that ImageJ puts in a TIFF's ImageDescription. */
#pragma once

#include "image/image.h"

typedef struct imagej_description {
    uint64_t images, channels, slices, frames; /* 0 if not given */
    char unit[UNIT_SIZE], y_unit[UNIT_SIZE];   /* empty if it is not calibrated */
    char z_unit[UNIT_SIZE];
    double spacing; /* of the slices; 0 if not given */
    bool is_signed; /* 16-bit values are stored plus 32768 */
} imagej_description;

/* Returns false, with an empty description, if the text is not ImageJ's. */
bool imagej_parse(const char *text, imagej_description *description);

/* Of a page, counted from 0. Channels vary fastest, and frames slowest. */
page_place imagej_place(const imagej_description *description, uint64_t index);
