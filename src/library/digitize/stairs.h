/* An edge of a contour as the shortest path sees it, in four bits. A stair is an edge whose two
 * corners turn opposite ways, and is known by its length. Any other is a U-turn. */
#pragma once

#include "digitize/contour.h"

/* The second stands for that length and any above. */
enum { U_TURN = 0, HUGE_STAIR = 15, STAIR_KINDS = 16 };

static inline uint32_t stair_of(contour c, size_t edge) {
    const ptrdiff_t i = (ptrdiff_t)edge;
    int32_t length = abs(contour_move(c, i));
    return contour_is_u_turn(c, i) ? U_TURN : (uint32_t)MIN(length, HUGE_STAIR);
}

/* The first U-turn after an edge. Edge 1 is one, and comes again as c.count + 1. */
static inline size_t next_u_turn(contour c, size_t edge) {
    do
        edge++;
    while (stair_of(c, edge) != U_TURN);
    return edge;
}
