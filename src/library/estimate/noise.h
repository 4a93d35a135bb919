/* Tells noise from detail, by the texture of an object's own contours. */
#pragma once

#include "estimate/texture.h"

/* The sigma of the filter that suits an object of so many pixels; 0 if its edges are clean. */
double noise_sigma(const texture *t, double pixels);

/* About how many pixels of length that filter would take off the estimate. */
double noise_excess(const texture *t);
