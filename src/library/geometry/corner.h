/*
 * A contour, as the shortest-path methods see it.
 *
 * A contour crosses a cycle of portals, but the shortest path through them can bend only where
 * the contour does, and only around the grid point on the inside of that turn. So one point for
 * each turn stands for all the portals.
 */
#pragma once

#include "base/bytes.h"
#include "geometry/grid.h"

/* The inner polygon is on the right of every path, where cross products are positive. */
enum { SIDE_INNER = 1, SIDE_OUTER = -1 };

/* Which way the contour turns at a corner, and on which diagonal from the grid point. */
enum { FACES_RIGHT = 1, FACES_DOWN = 2, TURNS_RIGHT = 4 };

/* Corner 2k is the start of the contour's k-th horizontal edge, and 2k + 1 its end. */
typedef struct corner_list {
    mlp_pixel *at;
    uint8_t *kinds;
    size_t count;
} corner_list;

/* The inner polygon is what a right turn goes round. */
static inline int corner_side(unsigned kind) {
    return kind & TURNS_RIGHT ? SIDE_INNER : SIDE_OUTER;
}

/* How many corners past the last may be read or written. */
enum { CORNER_SLACK = 16 };

/* A staircase is a stretch of corners that turn right and left in turn. It runs from the second
 * corner of one U-turn to the first of the next, and advances along both axes. This is the last
 * corner of the one that `first` is on, or `limit` if that comes sooner. */
static inline size_t staircase_end(const uint8_t *kinds, size_t first, size_t limit) {
    for (size_t i = first; i < limit; i += 8) {
        uint64_t u_turns = ~(eight_bytes_at(kinds + i) ^ eight_bytes_at(kinds + i + 1)) &
                           TURNS_RIGHT * 0x0101010101010101U;
        if (u_turns) {
            size_t end = i + (size_t)__builtin_ctzll(u_turns) / 8;
            return end < limit ? end : limit;
        }
    }
    return limit;
}
