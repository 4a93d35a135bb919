/* The length of a contour's MLP, where its vertices are not wanted. */
#pragma once

#include "measure/mlp_finder.h"

/* Returns the MLP's length, with grid steps of the size `pixel`. The finder must have capacity for
 * the contour, and serves as scratch. */
double coarse_length(contour c, mlp_point pixel, const mlp_finder *scratch);
