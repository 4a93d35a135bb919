#pragma once

#include "measure/coarse_length.h"
#include "measure/estimator.h"

/* This struct starts as zeros. */
typedef struct contour_meter {
    mlp_finder finder;
    estimator estimator;
    arena kept; /* the polygons that outlive it */
    bool ran_out_of_memory;
    char apart[128]; /* so that two threads' meters share no cache line */
} contour_meter;

void contour_meter_measure(contour_meter *m, const page_settings *s, const contour_job *job);
void contour_meter_free(contour_meter *m);
