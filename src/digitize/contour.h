/*
 * A contour runs along the cracks between pixels, with its object on the right. Crack line x lies
 * between pixel columns x - 1 and x.
 *
 * It is stored as the cycle y0, x0, y1, x1, ...: along line y0 to x0, along line x0 to y1, and so
 * on. Each two neighbouring coordinates are one turn, so its size follows its corners and not its
 * length. A traced contour starts on its topmost, then leftmost, edge.
 */
#pragma once

#include "geometry/corner.h"

typedef struct contour {
    const int32_t *coordinates;
    size_t count; /* even, and at least 4 */
} contour;

/* Of the pixels that a contour encloses, and negative for a hole. The sums are of the doubled
 * coordinates of pixel centres, modulo 2^64. */
typedef struct moments {
    int64_t pixels;
    uint64_t sum_x, sum_y;
} moments;

moments contour_moments(contour c, mlp_box *box);

/* Writes c.count corners: the start and the end of each horizontal edge. */
void contour_corners(contour c, corner *corners);

/* The same contour on the grid of twice the step, in that grid's units, without the crossings that
 * are at once undone. Its count is 0 if nothing is left. `room` holds c.count + 2 coordinates, and
 * may be where an earlier call put `c`. */
contour contour_coarsen(contour c, int32_t *room);
