/* How strongly weights along a line repeat, at each frequency. */
#pragma once

#include <stddef.h>

#include "mlp/mlp.h"

/* Replaces `size` complex numbers, a power of two of them, by their discrete Fourier transform. */
void spectrum_transform(mlp_point *values, size_t size);

/* The sum of the weights, each turned by its place times the frequency, in turns. */
mlp_point spectrum_at(const double *weights, int32_t count, double frequency);

/* The frequency within `reach` of that one where the spectrum is highest. */
double spectrum_peak_near(const double *weights, int32_t count, double frequency, double reach);
