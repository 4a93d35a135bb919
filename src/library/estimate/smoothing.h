/* What the estimates take for noise. An amount is the PIXELS of --smooth. It stands for a filter
 * along the contours, and on an enlarged page, for measuring on the grid that it came from. */
#pragma once

#include "estimate/enlargement.h"
#include "estimate/texture.h"

/* The sigma of the filter, in steps of the grid, which may be a zeroed one; 0 for no filter. */
double smoothing_sigma(double amount, const source_grid *grid);

/* Whether the amount is large enough to call the grid's cells noise. */
bool smoothing_uses_grid(double amount, const source_grid *grid);

/* The amount that suits an object, from its texture and its number of cells on the grid. */
double smoothing_amount_for(const texture *t, double cells, const source_grid *grid);

/* Whether a hole of so many pixels is smaller than the noise. */
static inline bool smoothing_drops_hole(double amount, int64_t pixels) {
    return (double)pixels < M_PI * amount * amount;
}
