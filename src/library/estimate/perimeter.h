#pragma once

#include <math.h>

#include "digitize/contour.h"
#include "estimate/texture.h"

/* The length of the circle with the area of so many pixels, which no perimeter is below. */
static inline double least_perimeter(double pixels, mlp_point pixel) {
    return sqrt(4 * M_PI * pixels * pixel.x * pixel.y);
}

/* The best estimate of a contour's true length, from its MLP, that polygon's length, and the
 * number of pixels it encloses. Also gives the MLP's texture, unless `found` is NULL. */
double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          texture *found);

/* No estimate is longer than the contour's pixel edges. */
double perimeter_within_edges(double estimate, contour c, mlp_box box, mlp_point pixel);
