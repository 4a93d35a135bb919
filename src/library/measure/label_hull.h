/* The convex hull of all the pieces of a label. */
#pragma once

#include "base/arena.h"
#include "measure/result.h"

/* A zeroed one is empty. */
typedef struct label_hull {
    ARRAY(mlp_polygon) outlines;
    ARRAY(treatment) treatments;
    convex_scratch convex;
} label_hull;

/* These are false if memory ran out. The second leaves it empty, and `sum` as it is for one piece.
 */
bool label_hull_add(label_hull *h, const plan *p, const figures *piece);
bool label_hull_finish(label_hull *h, const mlp_result *r, figures *sum);

void label_hull_free(label_hull *h);
