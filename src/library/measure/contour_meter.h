/* Measures one contour after another, in memory that it keeps. Each thread has its own. */
#pragma once

#include "base/arena.h"
#include "measure/coarse_length.h"
#include "measure/figures.h"
#include "rch/cavity.h"

/* A zeroed one is ready. It serves one pixel size. */
typedef struct contour_meter {
    size_t room; /* for contours of this many corners */
    corner_store corners;
    ARRAY(mlp_pixel) path;
    ARRAY(funnel_link) chains;
    ARRAY(int32_t) coarse;
    staircase_memo *memo;
    refinement refinement;
    arena kept; /* the polygons that outlive it */
    bool ran_out_of_memory;
    char apart[128]; /* so that two threads' meters share no cache line */
} contour_meter;

void contour_meter_measure(contour_meter *m, const mlp_options *options, mlp_point pixel, contour c,
                           figures *out);
void contour_meter_free(contour_meter *m);
