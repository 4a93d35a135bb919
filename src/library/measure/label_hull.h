/* The convex hull of all the pieces of a label. */
#pragma once

#include "base/arena.h"
#include "measure/result.h"

/* This struct starts as zeros. */
typedef struct label_hull {
    ARRAY(mlp_polygon) outlines;
    ARRAY(smoothing_info) smoothings;
    convex_scratch convex;
} label_hull;

/* These return false if memory ran out. The second empties the hull, and leaves `sum` unchanged for
 * a label of one piece. */
bool label_hull_add(label_hull *h, const plan *p, const measurements *piece);
bool label_hull_finish(label_hull *h, const mlp_result *r, measurements *sum);

void label_hull_free(label_hull *h);
