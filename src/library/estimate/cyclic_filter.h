/*
 * A high-pass filter for a cycle of samples: it gives what a Gaussian blur takes off them.
 *
 * The blur is a cascade of kernels with three taps, three at each of the strides 1, 2, 4 and so on.
 * Its cost grows only with the logarithm of sigma, and every step suits vector instructions. The
 * filter works on differences of samples, so floats are as precise far from the origin as near it.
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

/* `samples` must be wrapped, and `loss` will be. */
void cyclic_filter_run(const cyclic_filter *f, const float *samples, float *scratch, float *loss);
