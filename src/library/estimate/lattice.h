/* Finds evenly spaced lines that hold nearly all the weight along one axis. */
#pragma once

#include "base/array.h"
#include "mlp/mlp.h"

/* How much of a boundary runs along each line between pixels, from line `first` on. Lines 0 and
 * `side` are the image's border, and are ignored. */
typedef struct line_weights {
    double *weights;
    int32_t first, count, side;
} line_weights;

/* Line k is at origin + k * spacing, rounded to a whole number. */
typedef struct lattice {
    double spacing, origin;
    double fit;      /* 1 if all but a little of the weight is on the lattice, falling to 0 */
    double evidence; /* the logarithm of the odds against so many lines fitting by chance */
} lattice;

/* Rises from 0 to 1 as `value` goes from `none` to `full`. */
static inline double ramp(double value, double none, double full) {
    return CLAMP((value - none) / (full - none), 0, 1);
}

/* Returns whether so many lines in a row have weight that no lattice fits. This is quick. */
bool lattice_is_ruled_out(const line_weights *lines);

/* Finds the best lattice, or one with a spacing of 1 and no evidence. Spacings below 2 take
 * most of the time, and show only in many lines. Returns false if memory ran
 * out. */
bool lattice_find(const line_weights *lines, bool tries_below_2, lattice *found);

/* Returns the best lattice with a given spacing. */
lattice lattice_with_spacing(const line_weights *lines, double spacing);

/* Returns the fit of a given lattice. */
double lattice_fit(const line_weights *lines, double spacing, double origin);
