#pragma once

#include "geometry/corner.h"

/* The MLP of a contour at any grid step, in linear time. The corners have room for as many again,
 * and `scratch` for 2 * count + 2. Returns the number of vertices, some of which may be
 * repeated or collinear; `path` has room for count + 1. The first is the first corner of a U-turn.
 */
size_t funnel_path(corner_list corners, mlp_pixel *scratch, mlp_pixel *path);
