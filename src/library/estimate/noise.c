#include "estimate/noise.h"

#include <math.h>

#include "base/array.h"

/* The constants are empirical: `scripts/fit-constants smoothing` prints them. */
// clang-format off
static const double ODDS[] = {4.45, 3.95, 5.19, 1.73, -11.22, -9.31, 1.64, 3.90};
static const double SIGMA[] = {0.61, 6.55, 7.38, -0.09, 0.39};
static const double EXCESS[] = {1.33, 0.61, 0.12, 1.84};
// clang-format on

static const double USUAL_LENGTH = 100, LEAST_SIGMA = 2.2, MOST_SIGMA = 14;

static double weighted_sum(const double *weights, const double *terms, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += weights[i] * terms[i];
    return sum;
}

static double log_sharpness(const texture *t) {
    return log((t->sharpness + 0.2) / (texture_wiggles(t) + t->longer + 1));
}

static bool is_noisy(const texture *t) {
    if (texture_wiggles(t) == 0)
        return false;
    double length = t->length + 5;
    const double terms[COUNT_OF(ODDS)] = {1,
                                          log((t->unit + 0.3) / length),
                                          log((t->diagonal + 0.3) / length),
                                          log((t->brief + 0.5) / length),
                                          log((t->longer + 1) / length),
                                          log_sharpness(t),
                                          log(length),
                                          20 * t->unit / length};
    return weighted_sum(ODDS, terms, COUNT_OF(ODDS)) > 0;
}

/* More noise needs a wider filter, and larger objects allow one. */
double noise_sigma(const texture *t, double pixels) {
    if (!is_noisy(t))
        return 0;
    /* For a disc, this is its length. It is less for anything thinner. */
    double size = 4 * M_PI * pixels / t->length;
    const double terms[COUNT_OF(SIGMA)] = {1, (t->unit + t->diagonal) / t->length,
                                           t->brief / t->length, log_sharpness(t),
                                           log(size / USUAL_LENGTH)};
    double sigma = exp(weighted_sum(SIGMA, terms, COUNT_OF(SIGMA)));
    return MIN(MAX(sigma, LEAST_SIGMA), MOST_SIGMA);
}

double noise_excess(const texture *t) {
    const double terms[COUNT_OF(EXCESS)] = {t->unit, t->diagonal, t->brief, t->sharpness};
    return is_noisy(t) ? MAX(weighted_sum(EXCESS, terms, COUNT_OF(EXCESS)), 0) : 0;
}
