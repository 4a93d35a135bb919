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
    funnel_link *apex, *tip;
} chain;

static inline mlp_pixel pixel_of(const funnel_link *link) {
    return (mlp_pixel){(int32_t)link->x, (int32_t)link->y};
}

/* Whether the path that comes along the link's edge must turn towards `side` to reach x, y. */
SPECIALIZED bool turns_to(int side, const funnel_link *link, int64_t x, int64_t y) {
    int64_t right = link->edge_x * (y - link->y), left = link->edge_y * (x - link->x);
    return side == SIDE_INNER ? right > left : right < left;
}

SPECIALIZED mlp_pixel *add_corner(chain *own, chain *other, const mlp_pixel *p, int side,
                                  mlp_pixel *path) {
    const int64_t x = p->x, y = p->y;
    const funnel_link *from = own->tip;
    while (from > own->apex && !turns_to(side, from, x, y))
        from = --own->tip;
    if (from == own->apex) {
        while (other->apex < other->tip && turns_to(-side, other->apex + 1, x, y))
            *path++ = pixel_of(++other->apex);
        from = other->apex;
        own->apex->x = from->x;
        own->apex->y = from->y;
    }
    *++own->tip = (funnel_link){x, y, x - from->x, y - from->y};
    return path;
}

/* From corner `first`, which is on `side`, to `last`. Writes the vertices between them. */
SPECIALIZED mlp_pixel *climb_staircase(const mlp_pixel *first, const mlp_pixel *last, int side,
                                       funnel_link *scratch, mlp_pixel *path) {
    funnel_link *middle = scratch + (last - first) / 2 + 1;
    chain near = {scratch, scratch}, far = {middle, middle + 1};
    near.apex->x = far.apex->x = first->x;
    near.apex->y = far.apex->y = first->y;
    *far.tip = (funnel_link){first[1].x, first[1].y, first[1].x - first->x, first[1].y - first->y};
    const mlp_pixel *corner = first + 2;
    for (;; corner += 2) {
        path = add_corner(&near, &far, corner, side, path);
        if (corner == last)
            break;
        path = add_corner(&far, &near, corner + 1, -side, path);
        if (corner + 1 == last)
            break;
    }
    for (chain final = corner == last ? near : far; ++final.apex < final.tip;)
        *path++ = pixel_of(final.apex);
    return path;
}

SPECIALIZED mlp_pixel *add_staircase(const mlp_pixel *first, const mlp_pixel *last, int side,
                                     funnel_link *scratch, mlp_pixel *path) {
    *path = *first;
    path += last > first;
    if (last > first + 1)
        path = side == SIDE_INNER ? climb_staircase(first, last, SIDE_INNER, scratch, path)
                                  : climb_staircase(first, last, SIDE_OUTER, scratch, path);
    *path++ = *last;
    return path;
}

size_t funnel_staircase(const mlp_pixel *corners, size_t count, int side, funnel_link *scratch,
                        mlp_pixel *path) {
    return (size_t)(add_staircase(corners, corners + count - 1, side, scratch, path) - path);
}

size_t funnel_path(corner_list corners, funnel_link *scratch, mlp_pixel *path) {
    corners.at[corners.count] = corners.at[0];
    corners.kinds[corners.count] = corners.kinds[0];
    mlp_pixel *out = path;
    *out++ = corners.at[0];
    for (size_t first = 1, last; first <= corners.count; first = last + 1) {
        last = staircase_end(corners.kinds, first, corners.count);
        out = add_staircase(corners.at + first, corners.at + last,
                            corner_side(corners.kinds[first]), scratch, out);
    }
    return (size_t)(out - path) - 1;
}
