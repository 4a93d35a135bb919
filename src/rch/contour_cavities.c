/*
 * Cavities of a contour at grid step 1.
 *
 * The path between two corners crosses the portals between them, each once. A portal's end that
 * lies beyond the cover is therefore in the cavity, and no search is needed. On coarser grids a
 * contour can cross an edge several times, and this fails.
 */
#include "rch/contour_cavities.h"

typedef struct {
    const corner *corners;
    size_t work, budget;
} contour_finder;

/* Heights over a chord, positive on the side that the intruder pushes the path to. */
typedef struct {
    int64_t x, y, zero;
} gauge;

static inline gauge gauge_of(const corner *corners, cover c) {
    mlp_pixel from = corners[c.from].at, to = corners[c.to].at;
    int64_t x = (int64_t)c.intruder * (to.y - from.y), y = (int64_t)c.intruder * (from.x - to.x);
    return (gauge){x, y, x * from.x + y * from.y};
}

static inline int64_t height(gauge g, mlp_pixel p) {
    return g.x * p.x + g.y * p.y - g.zero;
}

static inline size_t find(void *context, cover c, uint32_t *found) {
    contour_finder *finder = context;
    const corner *corners = finder->corners;
    gauge g = gauge_of(corners, c);
    size_t count = 0;
    for (uint32_t i = c.from + 1; i < c.to; i++) {
        found[count] = i;
        count += (corners[i].side == c.intruder) & (height(g, corners[i].at) > 0);
    }
    finder->work += c.to - c.from;
    return count;
}

/* A contour passes a pixel of a thin part twice. The visit on the hull is the one facing out. */
static inline size_t farthest(void *context, cover chord, const uint32_t *found, size_t count) {
    contour_finder *finder = context;
    gauge g = gauge_of(finder->corners, chord);
    unsigned outward = ((g.x <= 0) * (FACES_UP_LEFT | FACES_DOWN_LEFT) |
                        (g.x >= 0) * (FACES_UP_RIGHT | FACES_DOWN_RIGHT)) &
                       ((g.y <= 0) * (FACES_UP_LEFT | FACES_UP_RIGHT) |
                        (g.y >= 0) * (FACES_DOWN_LEFT | FACES_DOWN_RIGHT));
    size_t peak = count;
    int64_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        const corner *candidate = &finder->corners[found[i]];
        int64_t h = height(g, candidate->at) & -(int64_t)((candidate->faces & outward) != 0);
        peak = h > highest ? i : peak;
        highest = MAX(h, highest);
    }
    finder->work += count;
    return peak;
}

static inline bool divided(void *context, cover c, size_t first) {
    (void)c, (void)first;
    const contour_finder *finder = context;
    return finder->work <= finder->budget;
}

static const cavity_finder FINDER = {find, farthest, divided};

/* A corner on the bottom edge that is on the convex hull, as the first is on the top edge. */
static uint32_t lowest_corner(const corner *corners, size_t count) {
    uint32_t lowest = 0;
    int32_t lowest_y = INT32_MIN;
    for (uint32_t i = 0; i < count; i += 2) {
        int32_t y = corners[i].at.y + (corners[i].faces >= FACES_DOWN_LEFT);
        lowest = y > lowest_y ? i : lowest;
        lowest_y = MAX(y, lowest_y);
    }
    return lowest;
}

size_t contour_cavity_path(corner *corners, size_t count, size_t budget, refinement *r,
                           mlp_pixel *path) {
    contour_finder finder = {corners, 0, budget};
    corners[count] = corners[0];

    /* The convex hull of what the contour encloses, in two halves. For a hole that is the outer
     * side. */
    uint32_t lowest = lowest_corner(corners, count);
    const cover halves[] = {{lowest, (uint32_t)count, corners[0].side},
                            {0, lowest, corners[0].side}};
    for (size_t i = 0; i < COUNT_OF(halves); i++)
        push_hull(r, &FINDER, &finder, halves[i], find(&finder, halves[i], r->found.items));

    if (!refine(r, &FINDER, &finder, 0))
        return 0;
    for (size_t i = 0; i < r->path.count; i++)
        path[i] = corners[r->path.items[i]].at;
    return r->path.count;
}
