/* The sums over the values of one channel in a region. */
#pragma once

#include "mlp/mlp.h"

/* This struct starts as zeros. */
typedef struct intensity_sums {
    double count;
    double sum, carry; /* the carry is what rounding took from the sum, so together they are exact
                          for integers */
    /* Deviations are from the first value, so that a faint signal on a large offset keeps its
     * digits. */
    double origin, deviations, squares;
    double least, most;
    double moments[3]; /* of the values times x, y and z */
} intensity_sums;

enum { MOST_INTENSITIES_AT_ONCE = 1024 };

/* The values of the pixels from (x, y, z) on, along a row. NaN is no value. */
void intensity_sums_add(intensity_sums *s, const double *values, int32_t count, int32_t x,
                        int32_t y, int32_t z);

void intensity_sums_merge(intensity_sums *into, const intensity_sums *more);

double intensity_sums_total(const intensity_sums *s);
double intensity_sums_variance(const intensity_sums *s);
