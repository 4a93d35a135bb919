/* The convex hull of grid points, and its rotating calipers. Coordinates may reach 2^30. */
#pragma once

#include "base/sort.h"
#include "geometry/grid.h"

/* A zeroed one has no points, and can be used again and again. */
typedef struct grid_hull {
    keyed_list points;
    ARRAY(mlp_pixel) vertices; /* turning right, from the first in raster order; none collinear */
    size_t bottom;             /* the place of the last in raster order */
} grid_hull;

/* Both are false if memory ran out. Closing finds the vertices, and forgets the points. */
bool grid_hull_add(grid_hull *h, mlp_pixel point);
bool grid_hull_close(grid_hull *h);

static inline mlp_polygon grid_hull_polygon(const grid_hull *h) {
    return (mlp_polygon){h->vertices.items, h->vertices.count};
}

/* Whether the step between two of its points runs along the hull's frontier, in its direction. */
bool grid_hull_holds_edge(const grid_hull *h, mlp_pixel from, mlp_pixel to);

void grid_hull_free(grid_hull *h);

/* Two parallel lines that enclose a convex polygon: one along an edge, one through a vertex. */
typedef struct calipers {
    size_t edge, vertex;
    bool is_flat; /* the second line runs along the edge from that vertex */
} calipers;

/* Moves a zeroed pair to edge 0, and then to each next edge, in linear time for them all. The
 * polygon has two vertices or more. */
void calipers_turn_to(calipers *c, mlp_polygon convex, size_t edge);
