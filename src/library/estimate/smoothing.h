/*
 * The smoothing scale, which is the PIXELS of --smooth, and what it does.
 *
 * The contour is filtered with a sigma of twice the scale. A narrow filter leaves some of the
 * grid's own staircases in, and can do worse than none. So a small scale mixes the estimates of
 * the mask as drawn with those of the narrowest filter. Every estimate is continuous in the scale.
 *
 * For an enlarged mask, the estimates are made on the source grid, and the scale is in its cells.
 */
#pragma once

#include "digitize/contour.h"
#include "estimate/texture.h"

/* The scale of the narrowest filter. */
#define SMOOTHING_FULL_SCALE 1.7

/* The sigma of the filter, in pixel edges. */
static inline double smoothing_sigma(double scale) {
    return 2 * MAX(scale, SMOOTHING_FULL_SCALE);
}

/* The share of the filtered curve in the perimeter. */
static inline double smoothing_length_share(double scale) {
    return MIN(scale / SMOOTHING_FULL_SCALE, 1);
}

/* Returns the filtered curve's share in the hull's measurements. Slight noise hardly moves a hull.
 */
static inline double smoothing_hull_share(double scale) {
    return CLAMP(2 * scale / SMOOTHING_FULL_SCALE - 1, 0, 1);
}

/* The scale that suits a contour, from the texture and length of its MLP and the number of pixels
 * that it encloses. It is 0 for a clean contour, and rises gradually with the evidence of noise. */
double smoothing_choose_scale(contour c, const texture *t, double length, double pixels);

/* In these functions, `cell` is the size of the source grid's cells in pixels, or 1. */

/* Returns whether a scale in pixels is automatic, or large enough to treat the cells as noise. */
bool smoothing_uses_grid(double scale, double cell);

/* Converts a scale in cells to one in pixels. The result is rounded, so that it gives the same
 * estimates when the user passes it to --smooth. */
double smoothing_scale_in_pixels(double scale, double cell);

/* The inverse. A scale of up to one cell only undoes the enlargement, and gives 0. */
double smoothing_scale_in_cells(double scale, double cell);
