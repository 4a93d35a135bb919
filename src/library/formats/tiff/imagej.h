/* The key=value lines that ImageJ puts in a TIFF's ImageDescription. */
#pragma once

#include "image/image.h"

typedef struct imagej_description {
    uint64_t images, channels, slices, frames; /* 0 if not given */
    char unit[UNIT_SIZE], y_unit[UNIT_SIZE];   /* empty if it is not calibrated */
    char z_unit[UNIT_SIZE];
    double spacing;    /* of the slices; 0 if not given */
    bool is_imitation; /* another program wrote it, under the version that such programs give */
    bool is_signed;    /* 16-bit values are stored plus 32768 */
    value_scale values;
    char order[4];         /* the letters c, z and t, the fastest first */
    bool has_wrong_counts; /* the axes do not multiply to `images`, and are ignored */
} imagej_description;

/* Returns false, with an empty description, if the text is not ImageJ's. */
bool imagej_parse(const char *text, imagej_description *description);

/* Returns the size of a pixel whose resolution tags give that width and height. */
pixel_size imagej_pixel_size(const imagej_description *d, double width, double height);

/* Returns `size` with the spacing of the slices. */
pixel_size imagej_add_depth(const imagej_description *d, pixel_size size);

/* Returns the place of a page, counted from 0. */
page_place imagej_place(const imagej_description *description, uint64_t index);
