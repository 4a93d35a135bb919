/*
 * A Gaussian blur for a cycle of samples.
 *
 * The blur is a cascade of kernels with three taps, three at each of the strides 1, 2, 4 and so on.
 * Its cost grows only with the logarithm of sigma, and every step suits vector instructions.
 */
#pragma once

#include <stddef.h>

typedef struct cyclic_filter {
    size_t count;  /* of samples */
    size_t margin; /* the floats that each array needs before and after its samples */
    size_t steps, reach;
    float last_weight; /* of the outer taps in the last step, which meets sigma exactly */
} cyclic_filter;

void cyclic_filter_plan(cyclic_filter *f, size_t count, double sigma);

/* Continues the cycle into the margins of `samples`. */
void cyclic_filter_wrap(const cyclic_filter *f, float *samples);

/* `samples` must be wrapped, and `out` will be. */
void cyclic_filter_blur(const cyclic_filter *f, const float *samples, float *scratch, float *out);

/* Sets `out` to what the blur takes off the samples. It works on their differences, so floats are
 * as precise far from the origin as near it. `samples` must be wrapped, and `out` will be. */
void cyclic_filter_loss(const cyclic_filter *f, const float *samples, float *scratch, float *out);
