#include "estimate/smoothing.h"

#include "estimate/noise.h"

/* The filter takes out bumps about half as large as its sigma. Below one pixel, it would leave the
 * grid's own staircases in. */
static const double SIGMA_PER_PIXEL = 2, LEAST_SIGMA = 2;

/* To one decimal, so that the amount reported gives the same result when it is given. */
static double rounded_up(double amount) {
    return ceil(10 * amount) / 10;
}

static double amount_of_grid(const source_grid *grid) {
    return source_grid_exists(grid) ? rounded_up(source_grid_factor(grid)) : 0;
}

double smoothing_sigma(double amount, const source_grid *grid) {
    if (amount <= amount_of_grid(grid))
        return 0;
    return MAX(SIGMA_PER_PIXEL * amount / source_grid_factor(grid), LEAST_SIGMA);
}

bool smoothing_uses_grid(double amount, const source_grid *grid) {
    return source_grid_exists(grid) && amount >= source_grid_factor(grid) / 2;
}

double smoothing_amount_for(const texture *t, double cells, const source_grid *grid) {
    double sigma = noise_sigma(t, cells);
    return sigma > 0 ? rounded_up(sigma / SIGMA_PER_PIXEL * source_grid_factor(grid))
                     : amount_of_grid(grid);
}
