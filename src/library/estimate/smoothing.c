#include "estimate/smoothing.h"

#include <stdio.h>

/* The filter takes out bumps about half as large as its sigma. Below one pixel, it would leave the
 * grid's own staircases in. */
static const double SIGMA_PER_PIXEL = 2, LEAST_SIGMA = 2;

/* Wiggles for each pixel of length: from the first on there is noise, and from the second on it
 * lengthens the perimeter by some percent. A few alone are no reason to speak up. */
static const double NOISY = 0.003, RAGGED = 0.08;
enum { LEAST_WIGGLES_TO_MENTION = 8 };

/* More noise needs a wider filter, and larger objects allow one. Empirical: scripts/fit-constants
 * prints the first three. */
static const double USUAL_SIGMA = 3.13, GROWTH_WITH_NOISE = 2.99, GROWTH_WITH_SIZE = 0.497;
static const double USUAL_LENGTH = 100, MOST_SIGMA = 11;

/* A factor that is 2 but for the rounding of an odd side counts too. */
static const double FACTOR_TO_WARN_OF = 1.95;

static double factor_of(const source_grid *g) {
    return g->lines[0] ? MAX(g->factors[0], g->factors[1]) : 1;
}

mlp_point smoothing_step(const smoothing *s, mlp_point pixel) {
    const double *factors = s->grid.factors;
    return s->grid.lines[0] ? (mlp_point){pixel.x * factors[0], pixel.y * factors[1]} : pixel;
}

/* To one decimal, so that the amount reported gives the same result when it is given. */
static double rounded_up(double amount) {
    return ceil(10 * amount) / 10;
}

void smoothing_set_amount(smoothing *s, double amount) {
    if (amount < factor_of(&s->grid) / 2)
        source_grid_free(&s->grid);
    double factor = factor_of(&s->grid);
    bool filters = amount > (s->grid.lines[0] ? rounded_up(factor) : 0);
    s->sigma = filters ? MAX(SIGMA_PER_PIXEL * amount / factor, LEAST_SIGMA) : 0;
    s->amount = amount;
}

static double wiggle_density(noise_signs signs) {
    return signs.length > 0 ? (double)signs.wiggles / (double)signs.length : 0;
}

double smoothing_choose_amount(const smoothing *s, noise_signs signs) {
    double factor = factor_of(&s->grid), density = wiggle_density(signs);
    if (density <= NOISY)
        return s->grid.lines[0] ? rounded_up(factor) : 0;
    /* For discs, this is their length. It is less for anything thinner. */
    double size = 4 * M_PI * (double)signs.pixels / (double)signs.length;
    double sigma =
        USUAL_SIGMA * exp(GROWTH_WITH_NOISE * density) * pow(size / USUAL_LENGTH, GROWTH_WITH_SIZE);
    return rounded_up(MAX(MIN(sigma, MOST_SIGMA), 1.1 * LEAST_SIGMA) / SIGMA_PER_PIXEL * factor);
}

typedef struct {
    char words[64];
} factor_text;

static factor_text text_of(const source_grid *g) {
    factor_text t;
    bool is_even = fabs(g->factors[0] / g->factors[1] - 1) < 0.02;
    snprintf(t.words, sizeof t.words, is_even ? "%.3g times" : "%.3g times across and %.3g down",
             g->factors[0], g->factors[1]);
    return t;
}

void smoothing_report(const smoothing *s, notes *remarks) {
    if (s->grid.lines[0])
        notes_add(remarks, NOTE_SMOOTHED,
                  "it was enlarged %s, so the estimates are made on the grid it came from%s, as by "
                  "--smooth %.1f",
                  text_of(&s->grid).words, s->sigma > 0 ? ", less its noise" : "", s->amount);
    else if (s->sigma > 0)
        notes_add(remarks, NOTE_SMOOTHED,
                  "its edges are noisy, so the estimates are made as by --smooth %.1f", s->amount);
    else
        notes_add(remarks, NOTE_NOT_SMOOTHED, "its edges are clean, so --smooth auto left them");
}

void smoothing_advise(const source_grid *grid, noise_signs signs, notes *remarks) {
    if (grid->lines[0])
        notes_add(remarks, factor_of(grid) >= FACTOR_TO_WARN_OF ? WARNING_ENLARGED : NOTE_ENLARGED,
                  "it was enlarged %s, and the steps of its edges make perimeter too long; "
                  "--smooth auto measures on the grid it came from",
                  text_of(grid).words);
    else if (signs.wiggles >= LEAST_WIGGLES_TO_MENTION && wiggle_density(signs) >= RAGGED)
        notes_add(
            remarks, NOTE_RAGGED,
            "its edges are ragged; if that is noise, perimeter is too long, and --smooth auto "
            "takes it out");
}
