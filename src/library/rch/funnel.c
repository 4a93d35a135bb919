/*
 * The shortest path along a staircase.
 *
 * The funnel holds the shortest paths from the last settled vertex, the apex, to the newest corner
 * of each side. A new corner shortens its own side's chain, and if it reaches across the other
 * chain, the apex moves along that one.
 */
#include "rch/funnel.h"

#include "base/specialized.h"

typedef struct {
    funnel_link *apex, *tip;
} chain;

/* Returns whether the path that comes along the link's edge must turn towards `side` to reach p. */
SPECIALIZED bool turns_to(int side, const funnel_link *link, mlp_pixel p) {
    int64_t right = (int64_t)link->edge_x * (p.y - link->y);
    int64_t left = (int64_t)link->edge_y * (p.x - link->x);
    return side == SIDE_INNER ? right > left : right < left;
}

/* Returns how many corners back the path to this one comes from. */
SPECIALIZED uint32_t add_corner(chain *own, chain *other, mlp_pixel p, uint32_t corner, int side) {
    while (own->tip > own->apex && !turns_to(side, own->tip, p))
        own->tip--;
    if (own->tip == own->apex) {
        while (other->apex < other->tip && turns_to(-side, other->apex + 1, p))
            other->apex++;
        *own->apex = *other->apex;
    }
    const funnel_link *from = own->tip++;
    *own->tip = (funnel_link){p.x, p.y, p.x - from->x, p.y - from->y, corner};
    return corner - from->corner;
}

SPECIALIZED size_t climb(const mlp_pixel *corners, uint32_t first, uint32_t last, int side,
                         funnel_link *scratch, uint32_t *back) {
    funnel_link *middle = scratch + (last - first) / 2 + 1;
    chain near = {scratch, scratch}, far = {middle, middle};
    *near.apex = *far.apex = (funnel_link){corners[first].x, corners[first].y, .corner = first};
    for (uint32_t i = first + 1; i <= last; i += 2) {
        back[i] = add_corner(&far, &near, corners[i], i, -side);
        if (i < last)
            back[i + 1] = add_corner(&near, &far, corners[i + 1], i + 1, side);
    }
    return near.apex->corner;
}

size_t funnel_climb(const mlp_pixel *corners, staircase s, funnel_link *scratch, uint32_t *back) {
    uint32_t first = (uint32_t)s.first, last = (uint32_t)s.last;
    return s.side == SIDE_INNER ? climb(corners, first, last, SIDE_INNER, scratch, back)
                                : climb(corners, first, last, SIDE_OUTER, scratch, back);
}
