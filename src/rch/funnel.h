#pragma once

#include "geometry/corner.h"

/* The MLP of a contour at any grid step, in linear time. `corners` has room for 2 * count + 1,
 * and `scratch` for 2 * count + 2. Writes at most `count` vertices, some of which may be repeated
 * or collinear, and returns their number. The first is the first corner of a U-turn. */
size_t funnel_path(corner *corners, size_t count, mlp_pixel *scratch, mlp_pixel *path);
