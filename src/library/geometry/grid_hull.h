/* The convex hull of grid points, and its rotating calipers. Coordinates may reach 2^30. */
#pragma once

#include "base/sort.h"
#include "geometry/grid.h"

/* A convex hull of grid points. It starts as zeros, and can be reused. */
typedef struct grid_hull {
    ARRAY(mlp_pixel) points;
    keyed_list side;
    /* The vertices turn right, from the first point in raster order. */
    ARRAY(uint32_t) frontier;  /* the places of all the points on it, and then the first again */
    ARRAY(uint32_t) extremes;  /* the places of those that are vertices */
    ARRAY(mlp_pixel) vertices; /* after `count`, they go round once more and one further */
} grid_hull;

/* The next functions need at least one point, and return false if memory ran out. */

/* Finds the hull of any points. It is quickest if the points come in the order of an outline. */
bool grid_hull_find(grid_hull *h);

/* Takes points that are already the vertices of their hull. */
bool grid_hull_of_convex(grid_hull *h);

/* Finds only the vertices, by Graham's scan, for points that are in order around some point within.
 */
bool grid_hull_find_of_star(grid_hull *h);

static inline mlp_polygon grid_hull_polygon(const grid_hull *h) {
    return (mlp_polygon){h->vertices.items, h->vertices.count};
}

/* The step from a vertex to the next. */
static inline mlp_pixel grid_hull_edge(const grid_hull *h, size_t vertex) {
    return grid_step(h->vertices.items[vertex], h->vertices.items[vertex + 1]);
}

void grid_hull_free(grid_hull *h);

/* Two parallel lines that enclose a hull: one along an edge, one through a vertex. */
typedef struct calipers {
    size_t vertex; /* it may be in the second round */
    bool is_flat;  /* the second line runs along the edge from that vertex */
} calipers;

/* Moves a zeroed pair to edge 0, and then to each next edge, in linear time for them all. The
 * hull has two vertices or more. */
static inline void calipers_turn_to(calipers *c, const grid_hull *h, size_t edge) {
    const mlp_pixel along = grid_hull_edge(h, edge);
    size_t vertex = MAX(c->vertex, edge + 1);
    int64_t turn;
    while ((turn = grid_turn(along, grid_hull_edge(h, vertex))) > 0)
        vertex++;
    *c = (calipers){vertex, turn == 0};
}
