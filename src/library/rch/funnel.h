#pragma once

#include "geometry/corner.h"

/* A vertex of one side of the funnel, and the edge that leads to it. */
typedef struct funnel_link {
    int64_t x, y, edge_x, edge_y;
} funnel_link;

/* Both functions take linear time, and return the number of vertices, some of which may be repeated
 * or collinear. `scratch` and `path` have room for the corners and one more. */

/* The MLP of a contour whose corners start with a U-turn, and have room for one more. */
size_t funnel_path(corner_list corners, funnel_link *scratch, mlp_pixel *path);

/* The shortest path along one staircase, whose first corner is on `side`, with both its ends. */
size_t funnel_staircase(const mlp_pixel *corners, size_t count, int side, funnel_link *scratch,
                        mlp_pixel *path);
