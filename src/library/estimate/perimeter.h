#pragma once

#include "mlp/mlp.h"

/* The best estimate of a contour's true length, from its MLP, that polygon's length, and the
 * number of pixels it encloses. */
double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel);
