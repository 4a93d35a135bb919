/*
 * Pinholes are the small, empty holes that noise leaves in a thresholded object. Smoothing takes
 * their length out of the perimeter.
 *
 * A pinhole says nothing of noise by itself; the object's outline does. But the outline closes
 * after its holes, so their lengths are summed by size until then. That needs no second pass.
 */
#pragma once

#include "base/array.h"

/* This struct starts as zeros. */
typedef struct pinholes {
    double tiny, small; /* lengths: of holes of a few pixels, and of those of some tens */
} pinholes;

/* The share of an empty hole's length that is noise, at a smoothing scale. */
double pinhole_share(double scale, double pixels);

/* No hole with this many pixels or more is a pinhole. `scale` may be MLP_SMOOTH_AUTO. */
double pinhole_pixel_limit(double scale);

void pinholes_add(pinholes *p, double pixels, double length);

/* The smoothing scale for an object's pinholes, from 0 to 2. `thickness` is the object's
 * number of pixels over half the length of its outline. */
double pinholes_choose_scale(double outline_scale, double short_inflections, double thickness);

/* The length that is noise, at that scale. */
double pinholes_noise(const pinholes *p, double scale);
