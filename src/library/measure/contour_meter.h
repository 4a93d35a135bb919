/* Measures one contour after another, in memory that it keeps. Each thread has its own. */
#pragma once

#include "base/arena.h"
#include "measure/coarse_length.h"
#include "measure/figures.h"
#include "rch/cavity.h"

/* What holds for all the contours of a page. */
typedef struct meter_settings {
    const mlp_options *options;
    const plan *plan;
    mlp_point pixel;
    mlp_box frame;
} meter_settings;

/* A zeroed one is ready. It serves one pixel size. */
typedef struct contour_meter {
    size_t room; /* for contours of this many corners */
    corner_store corners;
    ARRAY(mlp_pixel) path;
    ARRAY(funnel_link) chains;
    ARRAY(int32_t) coarse;
    staircase_memo *memo;
    refinement refinement;
    convex_scratch convex;
    arena kept; /* the polygons that outlive it */
    bool ran_out_of_memory;
    char apart[128]; /* so that two threads' meters share no cache line */
} contour_meter;

/* With NEED_BORDER, it also writes the contour's shares (see shares.h). */
void contour_meter_measure(contour_meter *m, const meter_settings *s, contour c, figures *out,
                           double *shares);
void contour_meter_free(contour_meter *m);
