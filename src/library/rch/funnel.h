#pragma once

#include "geometry/corner.h"

/* A vertex of one side of the funnel, and the edge that leads to it. */
typedef struct funnel_link {
    int32_t x, y, edge_x, edge_y;
    uint32_t corner;
} funnel_link;

/* A stretch of a contour's corners that turn right and left in turn. */
typedef struct staircase {
    size_t first, last;
    int side; /* of the first */
} staircase;

/* Finds the shortest paths from the first corner to all the others, in linear time. The path to
 * corner i comes straight from corner i - back[i]. Returns the last vertex that is settled, however
 * the staircase goes on. `scratch` has capacity for the corners and one more. */
size_t funnel_climb(const mlp_pixel *corners, staircase s, funnel_link *scratch, uint32_t *back);

/* Writes the vertices of the path from corner 0 to `last`, without that one and without repeats, so
 * that they end just before `end`. Returns where they start. */
static inline mlp_pixel *funnel_retrace(const mlp_pixel *corners, const uint32_t *back, size_t last,
                                        mlp_pixel *end) {
    mlp_pixel later = corners[last - back[last]];
    *--end = later;
    for (size_t i = last - back[last]; i > 0;) {
        i -= back[i];
        end -= !grid_equal(corners[i], later);
        *end = later = corners[i];
    }
    return end;
}
