#include "geometry/grid.h"

#include <math.h>
#include <string.h>

static bool passes_through(mlp_pixel a, mlp_pixel b, mlp_pixel c) {
    return grid_cross(a, b, c) == 0 &&
           (int64_t)(b.x - a.x) * (c.x - b.x) + (int64_t)(b.y - a.y) * (c.y - b.y) > 0;
}

size_t grid_straighten(mlp_pixel *vertices, size_t count) {
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        mlp_pixel next = vertices[i];
        if (grid_equal(next, vertices[kept - 1]))
            continue;
        if (kept > 1 && passes_through(vertices[kept - 2], vertices[kept - 1], next))
            kept--;
        vertices[kept++] = next;
    }
    if (kept > 1 && grid_equal(vertices[kept - 1], vertices[0]))
        kept--;
    if (kept > 2 && passes_through(vertices[kept - 2], vertices[kept - 1], vertices[0]))
        kept--;
    if (kept > 2 && passes_through(vertices[kept - 1], vertices[0], vertices[1]))
        memmove(vertices, vertices + 1, --kept * sizeof *vertices);
    return kept;
}

static inline double edge_length(mlp_pixel from, mlp_pixel to, mlp_point step) {
    double x = (to.x - from.x) * step.x, y = (to.y - from.y) * step.y;
    return sqrt(x * x + y * y);
}

double grid_length(const mlp_pixel *vertices, size_t count, mlp_point step) {
    double length = edge_length(vertices[count - 1], vertices[0], step);
    for (size_t i = 1; i < count; i++)
        length += edge_length(vertices[i - 1], vertices[i], step);
    return length;
}
