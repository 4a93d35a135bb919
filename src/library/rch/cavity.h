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
    bool is_staircase; /* the finder knows that its vertices advance along both axes */
} cover;

/* An edge of the vertex list. It starts where the one above it on the stack ends. */
typedef struct pending_edge {
    uint32_t to;
    int32_t intruder; /* 0 if the edge is final */
} pending_edge;

/* The scratch of the cavity method. It starts as zeros, and can be reused. */
typedef struct refinement {
    ARRAY(uint32_t) path;        /* the final part of the vertex list */
    ARRAY(pending_edge) pending; /* the rest, last edge first */
    ARRAY(uint32_t) found;       /* the vertices in the current cavity */
    ARRAY(uint32_t) peaks;       /* places in `found` of hull vertices not yet inserted */
} refinement;

typedef struct cavity_finder {
    /* Lists in order the intruder's vertices in the cavity of the edge just popped. */
    size_t (*find)(void *context, cover *c, uint32_t *found);
    /* The place in `found` of a vertex farthest beyond the chord, or `count` if none is beyond. */
    size_t (*farthest)(void *context, cover chord, const uint32_t *found, size_t count);
    /* Needed only if `find` ever marks a cover as a staircase. */
    bool (*is_beyond)(void *context, cover chord, uint32_t vertex);
    /* Told that the pending edges from place `first` up have replaced `c`, it sets the intruder of
     * those that the other polygon may block. False stops the work. */
    bool (*divided)(void *context, cover c, size_t first);
} cavity_finder;

/* Reserves capacity for polygons that have `vertices` in all. */
static inline bool refinement_reserve(refinement *r, size_t vertices) {
    return array_reserve(&r->path, vertices) && array_reserve(&r->pending, vertices) &&
           array_reserve(&r->found, vertices + 2) && array_reserve(&r->peaks, vertices);
}

/* There is space for the cover's ends on either side of the list. */
static inline uint32_t *refinement_found(const refinement *r) {
    return r->found.items + 1;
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
    found[-1] = c.from;
    found[count] = c.to;
    uint32_t *top = found;
    for (size_t i = 1; i <= count; i++) {
        uint32_t next = found[i];
        while (top >= found &&
               !finder->is_beyond(context, (cover){top[-1], next, c.intruder}, *top))
            top--;
        *++top = next;
    }
    return (size_t)(top - found);
}

/* Splits an edge at the hull of any vertices. They need not form a simple polyline, so Melkman's
 * algorithm does not apply. But hull vertices come in order, so the one farthest beyond a chord
 * splits the list as well as the hull. */
SPECIALIZED size_t split_at_peaks(const cavity_finder *finder, void *context, cover c,
                                  uint32_t *found, size_t count, uint32_t *peaks) {
    size_t kept = 0, depth = 0, begin = 0;
    for (cover chord = c;;) {
        size_t end = depth ? peaks[depth - 1] : count;
        chord.to = depth ? found[end] : c.to;
        size_t peak = begin < end
                          ? begin + finder->farthest(context, chord, found + begin, end - begin)
                          : end;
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

/* Pushes the edges of the convex hull of a cover and the `count` vertices found for it. */
SPECIALIZED bool push_hull(refinement *r, const cavity_finder *finder, void *context, cover c,
                           size_t count) {
    uint32_t *found = refinement_found(r);
    if (count > 1)
        count = finder->is_beyond && c.is_staircase
                    ? scan_staircase(finder, context, c, found, count)
                    : split_at_peaks(finder, context, c, found, count, r->peaks.items);
    size_t first = r->pending.count;
    pending_edge *edge = r->pending.items + first;
    r->pending.count += count + 1;
    *edge++ = (pending_edge){c.to, 0};
    while (count > 0)
        *edge++ = (pending_edge){found[--count], 0};
    return finder->divided(context, c, first);
}

/* Refines the pending edges, which lead from `start` round to it again, until all are final. */
SPECIALIZED bool refine(refinement *r, const cavity_finder *finder, void *context, uint32_t start) {
    const pending_edge *pending = r->pending.items;
    uint32_t *path = r->path.items, from = start;
    for (size_t top = r->pending.count; top-- > 0;) {
        cover c = {from, pending[top].to, pending[top].intruder};
        size_t count = 0;
        if (c.intruder) {
            r->pending.count = top;
            count = finder->find(context, &c, refinement_found(r));
        }
        if (count == 0) {
            *path++ = from;
            from = c.to;
        } else if (push_hull(r, finder, context, c, count)) {
            top = r->pending.count;
        } else {
            return false;
        }
    }
    r->path.count = (size_t)(path - r->path.items);
    return true;
}
