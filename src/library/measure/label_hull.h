/* The convex hull of all the pieces of a label. */
#pragma once

#include "base/arena.h"
#include "estimate/enlargement.h"
#include "measure/measurements.h"

/* This struct starts as zeros. */
typedef struct label_hull {
    ARRAY(mlp_polygon) curves, mlps; /* the outlines of its pieces */
    convex_scratch convex;
} label_hull;

/* These functions return false if memory ran out. */

/* Replaces an outline on any grid, an MLP or a curve, by points on the page's fine grid whose hull
 * is that of the true curve. */
bool label_hull_make_curve(mlp_polygon *outline, bool is_curve, const source_grid *grid,
                           arena *memory);

bool label_hull_add(label_hull *h, const measurements *piece);

/* Empties the hull. For a label of one piece, it leaves `sum` unchanged. */
bool label_hull_finish(label_hull *h, const plan *p, mlp_point pixel, measurements *sum);

void label_hull_free(label_hull *h);
