/* Exact geometry on grid points. Coordinates are below 2^23, so products fit in 64 bits. */
#pragma once

#include "mlp/mlp.h"

/* Positive if a, b, c turn right on the screen, where y runs down. */
static inline int64_t grid_cross(mlp_pixel a, mlp_pixel b, mlp_pixel c) {
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

static inline bool grid_equal(mlp_pixel a, mlp_pixel b) {
    return a.x == b.x && a.y == b.y;
}

/* Removes the repeated vertices of a closed polygon and those that it passes straight through.
 * Vertices where it turns back stay. Returns the new count. */
size_t grid_straighten(mlp_pixel *vertices, size_t count);

/* The length of a closed polygon, with grid steps of the given width and height. */
double grid_length(const mlp_pixel *vertices, size_t count, mlp_point step);

/* The same without the edge from the last vertex to the first. */
double grid_open_length(const mlp_pixel *vertices, size_t count, mlp_point step);
