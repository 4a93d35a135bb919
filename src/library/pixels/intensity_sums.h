/* The sums over the values of one channel in a region. */
#pragma once

#include "mlp/mlp.h"

/* This struct starts as zeros. */
typedef struct intensity_sums {
    double count;
    bool has_nan;      /* that was skipped */
    double sum, carry; /* the carry is what rounding took from the sum, so together they are exact
                          for integers */
    /* Deviations are from the first value, so that a faint signal on a large offset keeps its
     * digits. */
    double origin, deviations, squares;
    double least, most;
    /* The sums of x, y and z, and of those times the deviations. An object of one value thus has
     * its exact centroid. */
    double positions[3], moments[3];
} intensity_sums;

enum { MOST_INTENSITIES_AT_ONCE = 1024 };

/* Adds the values of the pixels from (x, y, z) on, along a row. NaN is no value. `are_whole` says
 * that they come from an image of integers. */
void intensity_sums_add(intensity_sums *s, const double *values, int32_t count, bool are_whole,
                        int32_t x, int32_t y, int32_t z);

void intensity_sums_merge(intensity_sums *into, const intensity_sums *more);

double intensity_sums_total(const intensity_sums *s);
double intensity_sums_centroid(const intensity_sums *s, int axis);
double intensity_sums_variance(const intensity_sums *s);
