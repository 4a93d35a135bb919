#pragma once

#include "rch/cavity.h"

/* The MLP of a step-1 contour by the cavity method. The corners start on the contour's top edge
 * and have capacity for one more, as has `r`. Writes at most `count` vertices, some of which may be
 * repeated or collinear, and returns their number. Returns 0 instead if the work comes to
 * more than `budget` looks at a corner. */
size_t contour_cavity_path(corner_list corners, size_t budget, refinement *r, mlp_pixel *path);
