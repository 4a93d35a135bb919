/* A polygon in normal form: counterclockwise where y runs up, starting at its least point, and
 * with a real turn at every vertex. */
#pragma once

#include "base/error.h"

typedef struct ring_event {
    mlp_point at;
    uint32_t vertex;
} ring_event;

typedef struct ring {
    const char *name;  /* such as "inner polygon", for messages */
    mlp_point *points; /* count + 1: the first comes again at the end */
    uint32_t *origins; /* each point's index in the caller's list */
    uint32_t count;
    ring_event *events; /* once it is validated: its vertices by x, then y */
} ring;

/* Edge i leads from vertex i to the next. */
static inline uint32_t ring_edge_into(const ring *r, uint32_t vertex) {
    return (vertex ? vertex : r->count) - 1;
}

/* Refuses what can be seen vertex by vertex. Free the ring after a failure too. */
bool ring_init(ring *r, const char *name, const mlp_point *points, size_t count, mlp_error *error);
void ring_free(ring *r);
