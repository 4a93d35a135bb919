/* What is summed over the values of one channel in a region. */
#pragma once

#include "mlp/mlp.h"

/* A zeroed one has seen no value. */
typedef struct tone_sums {
    double count;
    double sum, carry; /* the carry is what rounding took from the sum, so together they are exact
                          for integers */
    /* Deviations are from the first value, so that a faint signal on a large offset keeps its
     * digits. */
    double origin, deviations, squares;
    double least, most;
    double moments[3]; /* of the values times x, y and z */
} tone_sums;

enum { MOST_TONES_AT_ONCE = 1024 };

/* The values of the pixels from (x, y, z) on, along a row. NaN is no value. */
void tone_sums_add(tone_sums *s, const double *values, int32_t count, int32_t x, int32_t y,
                   int32_t z);

void tone_sums_merge(tone_sums *into, const tone_sums *more);

double tone_sums_total(const tone_sums *s);
double tone_sums_variance(const tone_sums *s);
