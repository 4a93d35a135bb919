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

#include "base/specialized.h"

typedef struct {
    mlp_pixel *apex, *tip;
} chain;

SPECIALIZED mlp_pixel *add_corner(chain *own, chain *other, mlp_pixel p, int side,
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

/* From corner `first`, which is on `side`, to `last`. Writes the vertices between them. */
SPECIALIZED mlp_pixel *climb_staircase(const mlp_pixel *first, const mlp_pixel *last, int side,
                                       mlp_pixel *scratch, mlp_pixel *path) {
    mlp_pixel *middle = scratch + (last - first) + 1;
    chain near = {scratch, scratch}, far = {middle, middle + 1}, final = far;
    *near.apex = *far.apex = first[0];
    *far.tip = first[1];
    for (const mlp_pixel *corner = first + 1; corner < last;) {
        path = add_corner(&near, &far, *++corner, side, path);
        final = near;
        if (corner == last)
            break;
        path = add_corner(&far, &near, *++corner, -side, path);
        final = far;
    }
    while (++final.apex < final.tip)
        *path++ = *final.apex;
    return path;
}

size_t funnel_path(corner_list corners, mlp_pixel *scratch, mlp_pixel *path) {
    const size_t start = staircase_end(corners.kinds, 0, corners.count),
                 end = start + corners.count;
    for (size_t i = 0; i <= start; i++) {
        corners.at[corners.count + i] = corners.at[i];
        corners.kinds[corners.count + i] = corners.kinds[i];
    }
    mlp_pixel *out = path;
    *out++ = corners.at[start];
    for (size_t first = start + 1, last; first <= end; first = last + 1) {
        last = staircase_end(corners.kinds, first, end);
        *out = corners.at[first];
        out += last > first;
        if (last > first + 1)
            out = corner_side(corners.kinds[first]) == SIDE_INNER
                      ? climb_staircase(corners.at + first, corners.at + last, SIDE_INNER, scratch,
                                        out)
                      : climb_staircase(corners.at + first, corners.at + last, SIDE_OUTER, scratch,
                                        out);
        *out++ = corners.at[last];
    }
    return (size_t)(out - path) - 1;
}
