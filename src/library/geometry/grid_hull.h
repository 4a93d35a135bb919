/* The convex hull of grid points, and its rotating calipers. Coordinates may reach 2^30. */
#pragma once

#include "base/sort.h"
#include "geometry/grid.h"

/* A zeroed one has no points, and can be used again and again. */
typedef struct grid_hull {
    ARRAY(mlp_pixel) points;
    keyed_list side;
    ARRAY(mlp_pixel) vertices; /* turning right, from the first in raster order; none collinear */
    size_t bottom;             /* the place of the last in raster order */
} grid_hull;

/* Finds the hull of the points, of which there must be one. It is quickest if they come in the
 * order of an outline. False if memory ran out. */
bool grid_hull_find(grid_hull *h);

/* The same by Graham's scan, for points that are already in order around some point within. It
 * does not set `bottom`. */
bool grid_hull_find_of_star(grid_hull *h);

static inline mlp_polygon grid_hull_polygon(const grid_hull *h) {
    return (mlp_polygon){h->vertices.items, h->vertices.count};
}

/* Whether the step between two of its points runs along the hull's frontier, in its direction. */
bool grid_hull_holds_edge(const grid_hull *h, mlp_pixel from, mlp_pixel to);

/* The place among the vertices of one of its points; or their count, if it is none of them. */
size_t grid_hull_place_of(const grid_hull *h, mlp_pixel point);

void grid_hull_free(grid_hull *h);

/* Two parallel lines that enclose a convex polygon: one along an edge, one through a vertex. */
typedef struct calipers {
    size_t vertex;
    bool is_flat; /* the second line runs along the edge from that vertex */
} calipers;

/* Moves a zeroed pair to edge 0, and then to each next edge, in linear time for them all. The
 * polygon has two vertices or more. */
static inline void calipers_turn_to(calipers *c, mlp_polygon convex, size_t edge) {
    mlp_pixel along = polygon_edge(convex, edge);
    size_t vertex = c->vertex == edge ? polygon_next(convex, edge) : c->vertex;
    int64_t turn;
    while ((turn = grid_cross((mlp_pixel){0, 0}, along, polygon_edge(convex, vertex))) > 0)
        vertex = polygon_next(convex, vertex);
    *c = (calipers){vertex, turn == 0};
}
