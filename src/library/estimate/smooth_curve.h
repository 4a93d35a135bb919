/* A contour with its noise taken out. */
#pragma once

#include "digitize/contour.h"

/* Memory for one curve after another. It starts as zeros. */
typedef struct smooth_curve {
    /* A point for each pixel edge, from those of edge 0 on, and relative to `origin`. */
    ARRAY(mlp_point) points;
    mlp_pixel origin;
    double length; /* in the unit of `pixel` */
    ARRAY(float) scratch;
} smooth_curve;

/* Filters `c` with a Gaussian of `sigma` pixel edges. The curve is at least as long as the circle
 * of the `pixels` that the contour encloses. Returns false if memory ran out. */
bool smooth_curve_fit(smooth_curve *s, contour c, double sigma, double pixels, mlp_point pixel);

/* Mixes each edge's part of the curve's length into the weights, with the given share. */
void smooth_curve_weigh(const smooth_curve *s, contour c, mlp_point pixel, double share,
                        double *weights);

void smooth_curve_free(smooth_curve *s);
