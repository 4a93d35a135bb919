/* The size of a pixel: what a file says, and what is used. */
#pragma once

#include "base/error.h"

enum { UNIT_SIZE = 64 };

/* A width of 0 means that there is none. */
typedef struct pixel_size {
    double width, height;
    char unit[UNIT_SIZE];
} pixel_size;

typedef struct notes notes;

bool pixel_length_is_usable(double length);

/* With the height converted to the width's unit, and that unit in its usual spelling. None if the
 * lengths are unusable, or the units mean pixels or do not go together. */
pixel_size pixel_size_of(double width, const char *unit, double height, const char *height_unit);

bool pixel_size_equal(const pixel_size *a, const pixel_size *b);

/* Chooses from the options, the ImageJ or OME size, and the DPI tags. */
bool calibrate(const mlp_options *options, const pixel_size *stated, const pixel_size *by_dpi,
               pixel_size *chosen, notes *remarks, mlp_error *error);
