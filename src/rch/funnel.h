#pragma once

#include "geometry/corner.h"

/* A vertex of one side of the funnel, and the edge that leads to it. */
typedef struct funnel_link {
    int64_t x, y, edge_x, edge_y;
} funnel_link;

/* The MLP of a contour at any grid step, in linear time. The corners have room for as many again,
 * and `scratch` and `path` for one more. Returns the number of vertices, some of which may be
 * repeated or collinear. The first is the first corner of a U-turn. */
size_t funnel_path(corner_list corners, funnel_link *scratch, mlp_pixel *path);
