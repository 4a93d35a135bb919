/* The estimates of one contour after another: its perimeter, how that is shared out, and its
 * hull. They are made from its MLP, or from what smoothing puts in the place of that. */
#pragma once

#include "base/arena.h"
#include "estimate/enlargement.h"
#include "estimate/smooth_curve.h"
#include "estimate/smoothing.h"
#include "measure/measurements.h"
#include "measure/mlp_finder.h"

/* The settings for all the contours of a page. */
typedef struct page_settings {
    const mlp_options *options;
    const plan *plan;
    const source_grid *grid; /* of the whole page, for contours too small to show their own */
    mlp_point pixel;
    mlp_box frame;
} page_settings;

/* A contour to be measured, and where its measurements go. */
typedef struct contour_job {
    contour cracks;
    measurements *out;
    double *shares; /* with NEED_BORDER, for its shares (see shares.h); else NULL */
} contour_job;

/* This struct starts as zeros. */
typedef struct estimator {
    smooth_curve curve;
    ARRAY(mlp_pixel) fine; /* the curve on the fine grid */
    convex_scratch convex;
    line_histogram lines;
} estimator;

/* `finder` has just found `mlp`, and is used again. What must last goes to `kept`. Returns false if
 * memory ran out. */
bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                   const contour_job *job, mlp_polygon mlp);

void estimator_free(estimator *e);
