/* Exact geometry on grid points. Coordinates are within 2^30, so products fit in 64 bits. */
#pragma once

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mlp/mlp.h"

/* Positive if a, b, c turn right on the screen, where y runs down. */
static inline int64_t grid_cross(mlp_pixel a, mlp_pixel b, mlp_pixel c) {
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

static inline bool grid_equal(mlp_pixel a, mlp_pixel b) {
    uint64_t first, second;
    memcpy(&first, &a, sizeof first);
    memcpy(&second, &b, sizeof second);
    return first == second;
}

/* Positive if the second edge turns right from the first. */
static inline int64_t grid_turn(mlp_pixel in, mlp_pixel out) {
    return (int64_t)in.x * out.y - (int64_t)in.y * out.x;
}

static inline size_t polygon_next(mlp_polygon p, size_t index) {
    return index + 1 < p.count ? index + 1 : 0;
}

static inline mlp_pixel grid_step(mlp_pixel from, mlp_pixel to) {
    return (mlp_pixel){to.x - from.x, to.y - from.y};
}

/* The step from a vertex to the next. */
static inline mlp_pixel polygon_edge(mlp_polygon p, size_t index) {
    return grid_step(p.vertices[index], p.vertices[polygon_next(p, index)]);
}

/* Returns how many steps from one grid point to the next an edge is made of. */
static inline int32_t grid_steps(mlp_pixel edge) {
    /* For each number below 16, which of 15 down to 1 divide it, as bits. Most edges are that
     * short. */
    static const uint16_t DIVISORS[16] = {0x7fff, 0x4000, 0x6000, 0x5000, 0x6800, 0x4400,
                                          0x7200, 0x4100, 0x6880, 0x5040, 0x6420, 0x4010,
                                          0x7a08, 0x4004, 0x6102, 0x5401};
    int32_t a = abs(edge.x), b = abs(edge.y);
    if ((a | b) < 16)
        return 15 - __builtin_ctz(DIVISORS[a] & DIVISORS[b]);
    while (b > 0) {
        int32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The length of an edge, with grid steps of the given width and height. */
static inline double grid_norm(mlp_pixel edge, mlp_point step) {
    double x = edge.x * step.x, y = edge.y * step.y;
    return sqrt(x * x + y * y);
}

/* Positive for a polygon that turns right. */
double grid_area(mlp_polygon p);

/* Removes the repeated vertices of a closed polygon and those that it passes straight through.
 * Vertices where it turns back stay. Returns the new count. */
size_t grid_straighten(mlp_pixel *vertices, size_t count);

/* The length of a closed polygon, with grid steps of the given width and height. */
double grid_length(const mlp_pixel *vertices, size_t count, mlp_point step);

/* Returns the length of an open path, without the edge from the last vertex to the first. */
double grid_open_length(const mlp_pixel *vertices, size_t count, mlp_point step);
