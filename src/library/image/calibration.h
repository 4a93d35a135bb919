/* The size of a pixel: what a file says, and what is used. */
#pragma once

#include "base/error.h"
#include "base/units.h"

enum { UNIT_SIZE = 64 };

/* A width of 0 means that there is none. */
typedef struct pixel_size {
    double width, height;
    char unit[UNIT_SIZE];
    double depth; /* 0 if it is not known; in pixels if there is no width */
    bool depth_is_assumed;
} pixel_size;

/* What a page says of its pixel size, from the most trusted to the least. */
typedef struct size_claims {
    pixel_size stated;        /* by ImageJ or OME; used by default */
    const char *size_warning; /* why that may be wrong or missing, or NULL */
    bool is_elsewhere;        /* in a companion file */
    pixel_size offered;       /* used when a size or a unit is asked for */
    const char *offered_by, *offer_warning;
    bool is_in_degrees, is_stretched; /* the second by its projection, away from the equator */
    pixel_size by_dpi;                /* used when a size is asked for */
} size_claims;

bool pixel_length_is_usable(double length);
bool unit_means_pixels(const char *unit);

/* Returns a size with the height converted to the width's unit, and that unit in its usual
 * spelling. The size is empty if the lengths are unusable, or if the units mean pixels or cannot be
 * converted. */
pixel_size pixel_size_of(double width, const char *unit, double height, const char *height_unit);

/* Converts dots per unit to a size. A NULL unit gives only the pixels' shape, and an empty size if
 * they are square. */
pixel_size pixel_size_of_density(double across, double down, const char *unit);

bool pixel_size_equal(const pixel_size *a, const pixel_size *b);

typedef enum { SIZE_GIVEN, SIZE_STATED, SIZE_UNUSED, SIZE_OFFERED, SIZE_BY_DPI } size_source;

/* Chooses the size to measure with, which for a volume includes the depth. */
bool calibrate(const mlp_options *options, const size_claims *claims, pixel_size *chosen,
               size_source *source, mlp_error *error);

/* Converts a smoothing scale that has a unit to pixels of the chosen size. */
bool calibrate_smoothing(mlp_options *options, const pixel_size *chosen, mlp_error *error);
