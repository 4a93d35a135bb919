#pragma once

#include <math.h>

#include "mlp/mlp.h"

/* The length of the circle with the area of so many pixels, which no perimeter is below. */
static inline double least_perimeter(double pixels, mlp_point pixel) {
    return sqrt(4 * M_PI * pixels * pixel.x * pixel.y);
}

/* What an MLP shows of noise. A smooth curve has next to no wiggles, and a noisy one many. */
typedef struct mlp_texture {
    size_t wiggles; /* edges of at most five pixels whose ends turn opposite ways */
    double length;  /* in pixels */
} mlp_texture;

/* The best estimate of a contour's true length, from its MLP, that polygon's length, and the
 * number of pixels it encloses. `texture` may be NULL. */
double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          mlp_texture *texture);
