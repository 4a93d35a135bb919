/* A polygon in normal form: counterclockwise where y runs up, starting at its least point, and
 * with a real turn at every vertex. */
#pragma once

#include "base/error.h"

typedef struct ring {
    const char *name;  /* "inner" or "outer", for messages */
    mlp_point *points; /* count + 1: the first comes again at the end */
    uint32_t *origins; /* each point's index in the caller's list */
    uint32_t count;
} ring;

/* Refuses what can be seen vertex by vertex. Free the ring after a failure too. */
bool ring_init(ring *r, const char *name, const mlp_point *points, size_t count, mlp_error *error);
void ring_free(ring *r);
