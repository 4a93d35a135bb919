/*
 * The cavity method of Wiederhold and Reyes: the refinement that contours and polygons share.
 *
 * The vertex list starts as the convex hull of the inner polygon. Each of its edges is a cover:
 * both ends are true vertices, and the true path between them lies on one side of it, bulging
 * around one of the two polygons, the intruder. Between cover and path lies the cavity.
 *
 * The path bends towards the cover only around vertices of the intruder. So the convex hull of
 * the cover and the intruder's vertices in the cavity is the convex hull of the path: its
 * vertices are true vertices, they come in the intruder's order, and each of its edges is a cover
 * again, with the other polygon as intruder. A cover whose cavity holds no vertex is final.
 *
 * A cavity_finder says which vertices are in a cavity. The functions here are inlined into each
 * finder's file, where its calls become direct.
 */
#pragma once

#include "base/array.h"
#include "base/specialized.h"
#include "geometry/corner.h"

typedef struct cover {
    uint32_t from, to; /* vertices, as the finder numbers them */
    int intruder;      /* SIDE_INNER or SIDE_OUTER */
} cover;

/* An edge of the list that is not yet final. It starts where the one above it on the stack ends. */
typedef struct pending_edge {
    uint32_t to;
    int32_t intruder;
} pending_edge;

/* A zeroed one is ready, and can be used again and again. */
typedef struct refinement {
    ARRAY(uint32_t) path;        /* the final part of the vertex list */
    ARRAY(pending_edge) pending; /* the rest, last edge first */
    ARRAY(uint32_t) found;       /* the vertices in the current cavity */
    ARRAY(uint32_t) peaks;       /* places in `found` of hull vertices not yet inserted */
} refinement;

typedef struct cavity_finder {
    /* Lists the intruder's vertices in the cavity of the top pending edge, in order. */
    size_t (*find)(void *context, cover c, uint32_t *found);
    /* The place in `found` of a vertex farthest beyond the chord, or `count` if none is beyond. */
    size_t (*farthest)(void *context, cover chord, const uint32_t *found, size_t count);
    /* Optional: whether the vertices just found, with the cover's ends, advance along both axes. */
    bool (*is_staircase)(void *context, cover c);
    bool (*is_beyond)(void *context, cover chord, uint32_t vertex);
    /* Told that the pending edges from place `first` up have replaced `c`. False stops the work. */
    bool (*divided)(void *context, cover c, size_t first);
} cavity_finder;

/* Makes room for polygons that have `vertices` in all. */
static inline bool refinement_reserve(refinement *r, size_t vertices) {
    return array_reserve(&r->path, vertices) && array_reserve(&r->pending, vertices) &&
           array_reserve(&r->found, vertices) && array_reserve(&r->peaks, vertices);
}

static inline void refinement_free(refinement *r) {
    free(r->path.items);
    free(r->pending.items);
    free(r->found.items);
    free(r->peaks.items);
}

/* Melkman's algorithm, for vertices that advance along both axes: only one end of its deque moves.
 * Leaves the hull's inner vertices at the start of `found`, and returns their number. */
SPECIALIZED size_t scan_staircase(const cavity_finder *finder, void *context, cover c,
                                  uint32_t *found, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i <= count; i++) {
        cover chord = {.to = i < count ? found[i] : c.to, .intruder = c.intruder};
        for (; kept > 0; kept--) {
            chord.from = kept > 1 ? found[kept - 2] : c.from;
            if (finder->is_beyond(context, chord, found[kept - 1]))
                break;
        }
        found[kept++] = chord.to;
    }
    return kept - 1;
}

/* The same for any vertices. They need not form a simple polyline, so Melkman's algorithm does not
 * apply. But hull vertices come in order, so the one farthest beyond a chord splits the list as
 * well as the hull. */
SPECIALIZED size_t split_at_peaks(const cavity_finder *finder, void *context, cover c,
                                  uint32_t *found, size_t count, uint32_t *peaks) {
    size_t kept = 0, depth = 0, begin = 0;
    for (cover chord = c;;) {
        size_t end = depth ? peaks[depth - 1] : count;
        chord.to = depth ? found[end] : c.to;
        size_t peak = begin < end ? begin + finder->farthest(context, chord, found + begin, end - begin) : end;
        if (peak < end) {
            peaks[depth++] = (uint32_t)peak;
        } else if (depth-- > 0) {
            found[kept++] = chord.from = chord.to;
            begin = end + 1;
        } else {
            return kept;
        }
    }
}

/* Pushes the edges of the convex hull of a cover and the `count` vertices found beyond it. */
SPECIALIZED void push_hull(refinement *r, const cavity_finder *finder, void *context, cover c,
                           size_t count) {
    uint32_t *found = r->found.items;
    if (count > 1)
        count = finder->is_staircase && finder->is_staircase(context, c)
                    ? scan_staircase(finder, context, c, found, count)
                    : split_at_peaks(finder, context, c, found, count, r->peaks.items);
    pending_edge *edge = r->pending.items + r->pending.count;
    r->pending.count += count + 1;
    *edge++ = (pending_edge){c.to, -c.intruder};
    while (count > 0)
        *edge++ = (pending_edge){found[--count], -c.intruder};
}

/* Refines the pending edges, which lead from `start` round to it again, until all are final. */
SPECIALIZED bool refine(refinement *r, const cavity_finder *finder, void *context, uint32_t start) {
    for (uint32_t from = start; r->pending.count > 0;) {
        size_t top = r->pending.count - 1;
        cover c = {from, r->pending.items[top].to, r->pending.items[top].intruder};
        size_t count = finder->find(context, c, r->found.items);
        r->pending.count = top;
        if (count == 0) {
            r->path.items[r->path.count++] = from;
            from = c.to;
            continue;
        }
        push_hull(r, finder, context, c, count);
        if (!finder->divided(context, c, top))
            return false;
    }
    return true;
}
