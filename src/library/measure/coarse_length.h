/* The length of a contour's MLP, where its vertices are not wanted. */
#pragma once

#include "measure/mlp_finder.h"

/* With grid steps of the size `pixel`. The finder has capacity for the contour, and lends it. */
double coarse_length(contour c, mlp_point pixel, const mlp_finder *scratch);
