/* The classic local estimators, to compare with. */
#pragma once

#include "study/raster.h"

typedef struct baselines {
    double pixel_edges; /* the sides that object and background pixels share */
    double chain;       /* the 8-connected path through the boundary pixels' centres */
    double crofton;     /* from intercepts in four directions */
} baselines;

baselines baselines_of(raster *r);
