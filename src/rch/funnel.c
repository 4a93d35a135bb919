/*
 * The shortest closed path through a contour's portals.
 *
 * Where a contour turns the same way twice in a row, the path touches both corners: it enters and
 * leaves that U-turn through portals on one grid line, and going straight is shortest. Between
 * U-turns the contour is a staircase, whose corners alternate sides and whose ends are now known.
 *
 * On a staircase, the funnel holds the shortest paths from the last settled vertex, the apex, to
 * the newest corner of each side. A new corner shortens its own side's chain, and if it reaches
 * across the other chain, the apex moves along that one.
 */
#include "rch/funnel.h"

#include <string.h>

typedef struct {
    mlp_pixel *apex, *tip;
} chain;

static inline mlp_pixel *add_corner(chain *own, chain *other, mlp_pixel p, int side,
                                    mlp_pixel *path) {
    while (own->tip > own->apex && side * grid_cross(own->tip[-1], own->tip[0], p) <= 0)
        own->tip--;
    if (own->tip == own->apex) {
        while (other->tip > other->apex && side * grid_cross(other->apex[0], other->apex[1], p) < 0)
            *path++ = *++other->apex;
        *own->apex = *other->apex;
    }
    *++own->tip = p;
    return path;
}

size_t funnel_path(corner *corners, size_t count, mlp_pixel *scratch, mlp_pixel *path) {
    size_t start = 0;
    while (corners[start].side != corners[start + 1].side)
        start++;
    memcpy(corners + count, corners, (start + 2) * sizeof *corners);

    mlp_pixel *out = path;
    const corner *c = corners + start, *last = c + count;
    while (c < last) {
        /* The two corners of a U-turn; the second begins a staircase, perhaps of no steps. */
        *out++ = c++->at;
        if (c[1].side == c->side)
            continue;
        *out++ = scratch[0] = scratch[count + 1] = c->at;
        chain own = {scratch, scratch}, other = {scratch + count + 1, scratch + count + 1};
        do {
            chain swapped = own;
            own = other;
            other = swapped;
            c++;
            out = add_corner(&own, &other, c->at, c->side, out);
        } while (c[1].side != c->side);
        while (++own.apex < own.tip)
            *out++ = *own.apex;
    }
    return (size_t)(out - path);
}
