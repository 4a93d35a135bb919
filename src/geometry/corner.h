/*
 * A contour, as the shortest-path methods see it.
 *
 * A contour crosses a cycle of portals, but the shortest path through them can bend only where
 * the contour does, and only around the grid point on the inside of that turn. So one point for
 * each turn stands for all the portals.
 */
#pragma once

#include "geometry/grid.h"

/* The inner polygon is on the right of every path, where cross products are positive. */
enum { SIDE_INNER = 1, SIDE_OUTER = -1 };

/* The diagonal from a corner's grid point to the turn of the contour. */
enum { FACES_UP_LEFT = 1, FACES_UP_RIGHT = 2, FACES_DOWN_LEFT = 4, FACES_DOWN_RIGHT = 8 };

typedef struct corner {
    mlp_pixel at;
    int16_t side; /* SIDE_INNER at a right turn, SIDE_OUTER at a left turn */
    uint16_t faces;
} corner;
