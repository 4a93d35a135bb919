/* Finds evenly spaced lines that hold most of the weight along one axis. */
#pragma once

#include "mlp/mlp.h"

/* Line k is at origin + k * spacing, rounded to a whole number. */
typedef struct lattice {
    double spacing, origin;
    double share;    /* of the weight */
    double evidence; /* the logarithm of the odds against so many fitting by chance; 0 for none */
} lattice;

/* Finds a lattice, given a weight for each line from 0 to `side`. It does not look for one with
 * less spacing or evidence than `least`. Returns false if memory ran out. */
bool lattice_find(const float *weights, int32_t side, lattice least, lattice *found);

/* More evidence than any lattice could have. This takes far less time than finding one. */
double lattice_evidence_bound(const float *weights, int32_t side);

/* The best with that spacing. */
lattice lattice_with_spacing(const float *weights, int32_t side, double spacing);

/* Returns how many times as heavy the lines on the lattice are as those between, where there are
 * any. */
double lattice_contrast(const float *weights, int32_t side, const lattice *l);
