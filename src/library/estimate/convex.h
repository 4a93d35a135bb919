/* Estimates for the convex hull of the true shape. */
#pragma once

#include "geometry/grid_hull.h"

typedef struct convex_measurements {
    double feret_max, feret_min, feret_angle, area, perimeter;
} convex_measurements;

/* The edges of an outline at one of its vertices. */
typedef struct own_edges {
    mlp_pixel in, out;
} own_edges;

/* This struct starts as zeros. */
typedef struct convex_scratch {
    grid_hull centres, widened;
    ARRAY(own_edges) edges; /* for each of the centres' points */
    ARRAY(mlp_point) tips;  /* for each of their vertices, twice round */
} convex_scratch;

/* Points between pixel centres are rounded to a grid this much finer, to keep hulls exact. */
enum { FINE = 256 };

typedef struct convex_task {
    bool are_curves; /* the outlines are smoothed curves on the fine grid, and no MLPs */
    mlp_point pixel;
    bool wants_perimeter, wants_least_width;
    double own_perimeter; /* the estimate for an only outline, or 0 */
} convex_task;

/* Estimates the hull's measurements for the region that has these outlines. Returns false if memory
 * ran out. */
bool convex_estimate(const mlp_polygon *outlines, size_t count, const convex_task *task,
                     convex_scratch *s, convex_measurements *out);

/* The weighted mean of two estimates, in which `b` has the given share. */
convex_measurements convex_mix(convex_measurements a, convex_measurements b, double share);

void convex_scratch_free(convex_scratch *s);

/* Returns a direction in degrees from 0 up to 180, counterclockwise as the image is shown, where y
 * runs down. */
double direction_in_degrees(double radians);
