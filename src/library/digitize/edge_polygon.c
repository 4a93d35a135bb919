#include "digitize/edge_polygon.h"

size_t edge_polygon(contour c, mlp_pixel *vertices) {
    size_t n = 0;
    for (ptrdiff_t edge = 1; edge <= (ptrdiff_t)c.count; edge++) {
        int32_t inwards = contour_move(c, edge) > 0 ? 1 : -1, line = 2 * c.coordinates[edge - 1];
        const int32_t ends[2] = {2 * c.coordinates[edge - 2] + inwards,
                                 2 * c.coordinates[edge] - inwards};
        for (int i = 0; i < 2; i++)
            vertices[n++] = edge % 2 ? (mlp_pixel){ends[i], line} : (mlp_pixel){line, ends[i]};
    }
    return grid_straighten(vertices, n);
}
