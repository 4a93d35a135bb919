/*
 * The amount of smoothing, which is the PIXELS of --smooth, and what it does.
 *
 * The contour is filtered with a sigma of twice the amount. A narrow filter leaves some of the
 * grid's own staircases in, and can do worse than none. So a small amount mixes the estimates of
 * the mask as drawn with those of the narrowest filter. Every estimate is continuous in the amount.
 *
 * On an enlarged page, the estimates are made on the source grid, and the amount is in its cells.
 */
#pragma once

#include "estimate/enlargement.h"
#include "estimate/texture.h"

/* The amount of the narrowest filter. */
#define SMOOTHING_FULL_AMOUNT 1.7

/* The sigma of the filter, in pixel edges. */
static inline double smoothing_sigma(double amount) {
    return 2 * MAX(amount, SMOOTHING_FULL_AMOUNT);
}

/* The share of the filtered curve in the perimeter. */
static inline double smoothing_length_share(double amount) {
    return MIN(amount / SMOOTHING_FULL_AMOUNT, 1);
}

/* Its share in the hull's measurements. Slight noise hardly moves a hull. */
static inline double smoothing_hull_share(double amount) {
    return CLAMP(2 * amount / SMOOTHING_FULL_AMOUNT - 1, 0, 1);
}

/* The amount that suits a contour, from the texture and length of its MLP and the number of pixels
 * that it encloses. It is 0 for a clean contour, and rises gradually with the evidence of noise. */
double smoothing_choose_amount(const texture *t, double length, double pixels);

/* Whether an amount in pixels is large enough to treat the grid's cells as noise. */
bool smoothing_uses_grid(double amount, const source_grid *grid);

/* Converts an amount in the grid's cells to one in pixels. The result is rounded, so that it gives
 * the same estimates when the user passes it to --smooth. `grid` may be a zeroed one. */
double smoothing_amount_in_pixels(double amount, const source_grid *grid);

/* The inverse. An amount up to the grid's factor only undoes the enlargement, and gives 0. */
double smoothing_amount_in_cells(double amount, const source_grid *grid);
