#pragma once

#include <math.h>

#include "digitize/contour.h"
#include "estimate/texture.h"

/* The length of the circle with the area of so many pixels, which no perimeter is below. */
static inline double least_perimeter(double pixels, mlp_point pixel) {
    return sqrt(4 * M_PI * pixels * pixel.x * pixel.y);
}

/* Estimates the length of the curve that was digitized, from a contour's MLP, the length of that
 * polygon, and the number of pixels that the contour encloses. It adds the MLP to `t` on the way,
 * unless that is NULL. */
double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          texture *t);

/* The length of an MLP in steps of its grid, from that in the caller's unit. */
static inline double length_in_steps(mlp_polygon mlp, double length, mlp_point step) {
    return step.x == step.y ? length / step.x
                            : grid_length(mlp.vertices, mlp.count, (mlp_point){1, 1});
}

/* No estimate is longer than the contour's pixel edges. */
double perimeter_within_edges(double estimate, contour c, mlp_box box, mlp_point pixel);

/* The standard uncertainty of an object's perimeter. `correction` is its perimeter without
 * smoothing less the length of its MLP, and `scale` the smoothing scale. All are in grid steps. */
double perimeter_uncertainty(double perimeter, double convex_perimeter, double correction,
                             double scale);
