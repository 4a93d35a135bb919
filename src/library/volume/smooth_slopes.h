/*
 * The surface's slopes from the filtered contours of the slices, for a noisy object.
 *
 * A face that points against the filtered surface counts negatively, so the two sides of a bump
 * cancel. The filter and the choice of its scale are those of pages.
 */
#pragma once

#include "volume/slice_contours.h"

/* Adds the evidence of noise and of enlargement in a contour, whose MLP is given, to m->stats. */
void smooth_slopes_judge(slice_meter *m, contour c, mlp_polygon mlp, bool has_inflection);

/* Returns the smoothing scale that suits an object with these contours, in voxels. */
double smooth_slopes_choose_scale(const contour_stats *stats);

/* Readies a face whose `share` is final for the two visits of smooth_slopes_add_contour. */
static inline void smooth_slopes_begin(face *f) {
    f->tilt = 0;
    f->pinhole = UINT8_MAX;
}

contour_visitor smooth_slopes_add_contour;

/* Returns the fraction of a face's area that counts, after those visits. It may be negative. */
static inline double smooth_slopes_share(const face *f) {
    return copysign(1 / sqrt(1 + fabs((double)f->tilt)), (double)f->tilt);
}
