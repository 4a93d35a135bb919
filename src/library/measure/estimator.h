/* The estimates of one contour after another: its perimeter, how that is shared out, and its
 * hull. They are made from its MLP, or from what smoothing puts in the place of that. */
#pragma once

#include "base/arena.h"
#include "estimate/smooth_curve.h"
#include "estimate/smoothing.h"
#include "measure/figures.h"
#include "measure/mlp_finder.h"

/* What holds for all the contours of a page. */
typedef struct page_settings {
    const mlp_options *options;
    const plan *plan;
    const smoothing *smoothing;
    mlp_point pixel;
    mlp_box frame;
} page_settings;

/* A zeroed one is ready. */
typedef struct estimator {
    smooth_curve curve;
    ARRAY(mlp_pixel) fine; /* the curve on the fine grid */
    convex_scratch convex;
    noise_signs signs;
} estimator;

/* `finder` has just found `mlp`, and is used again. With NEED_BORDER, it writes the contour's
 * shares (see shares.h). What must last goes to `kept`. False if memory ran out. */
bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept, contour c,
                   mlp_polygon mlp, figures *out, double *shares);
void estimator_free(estimator *e);
