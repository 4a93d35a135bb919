/* Finds the MLP of one contour after another, in memory that it keeps. */
#pragma once

#include "digitize/contour.h"
#include "rch/cavity.h"
#include "rch/contour_funnel.h"

/* This struct starts as zeros. */
typedef struct mlp_finder {
    size_t capacity; /* for contours of this many corners */
    corner_store corners;
    ARRAY(mlp_pixel) path;
    funnel_scratch funnel;
    ARRAY(int32_t) coordinates; /* for the same contour on another grid */
    refinement refinement;
} mlp_finder;

/* Reserves scratch for the funnel and for `method`, which must be the same in every call. */
bool mlp_finder_reserve(mlp_finder *f, mlp_method method, size_t corners);

/* The polygon, and the contour's corners, last until the next call. */
mlp_polygon mlp_finder_run(mlp_finder *f, mlp_method method, contour c);
void mlp_finder_free(mlp_finder *f);
