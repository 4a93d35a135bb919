/* A contour with its noise taken out. */
#pragma once

#include "digitize/contour.h"

/* Memory for one curve after another. A zeroed one is ready. */
typedef struct smooth_curve {
    /* One for each pixel edge, from those of edge 0 on, and relative to `origin`. */
    ARRAY(mlp_point) points;
    mlp_pixel origin;
    ARRAY(mlp_point) scratch;
} smooth_curve;

/* With a Gaussian of `sigma` pixel edges. The curve is at least as long as the circle of the
 * `pixels` that the contour encloses. False if memory ran out. */
bool smooth_curve_fit(smooth_curve *s, contour c, double sigma, double pixels, mlp_point pixel);

/* Also weighs each edge of the contour by its part of the curve, unless `weights` is NULL. */
double smooth_curve_length(const smooth_curve *s, contour c, mlp_point pixel, double *weights);

void smooth_curve_free(smooth_curve *s);
