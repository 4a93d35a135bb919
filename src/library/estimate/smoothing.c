#include "estimate/smoothing.h"

#include "estimate/amount_network.h"

/* The network was fitted up to this amount. A longer contour is judged by an average piece of this
 * length. */
static const double MAX_CHOSEN_AMOUNT = 12, MAX_LENGTH = 1000;

/* scripts/fits/noise_model.py has the same formulas. */
double smoothing_choose_amount(const texture *t, double length, double pixels) {
    const double part = length > MAX_LENGTH ? MAX_LENGTH / length : 1;
    const double medium = part * (double)t->medium, longer = medium + part * (double)t->very_long;
    const double shorter = part * (double)texture_short_inflections(t), all = shorter + longer;
    /* Any shape with a dent has a few of the longer inflections. */
    const double evidence = shorter + MAX(medium - 2, 0) / 2;
    if (evidence == 0)
        return 0;
    /* This is the width of a ribbon, and the radius of a disc. */
    const double thickness = MIN(2 * pixels / (length + M_PI), MAX_LENGTH / (2 * M_PI));
    /* The added constants keep the effect of one more inflection small. */
    const double inputs[AMOUNT_INPUTS] = {1,
                                          log(part * length + 10),
                                          log(thickness + 2),
                                          log(part * (double)t->unit + 2),
                                          log(part * (double)t->diagonal + 2),
                                          log(part * (double)t->brief + 2),
                                          log(medium + 2),
                                          log(part * (double)t->very_long + 2),
                                          log(part * t->bending + 2),
                                          log((part * t->sharpness + 0.2) / (all + 1)),
                                          log((part * t->longer_sharpness + 0.05) / (longer + 1))};
    double score = AMOUNT_BIAS;
#pragma GCC unroll 16
    for (int unit = 0; unit < AMOUNT_UNITS; unit++) {
        double level = 0;
#pragma GCC unroll 16
        for (int i = 0; i < AMOUNT_INPUTS; i++)
            level += AMOUNT_WEIGHTS[unit][i] * inputs[i];
        score += AMOUNT_OUTPUTS[unit] * MAX(level, 0);
    }
    /* A single inflection is little evidence, whatever the other inputs say. */
    score = MAX(score, 0) * evidence / (evidence + 1);
    return MIN(score + score * score / 2, MAX_CHOSEN_AMOUNT);
}

static double rounded(double amount) {
    return floor(100 * amount + 0.5) / 100;
}

bool smoothing_uses_grid(double amount, const source_grid *grid) {
    return source_grid_exists(grid) && amount >= source_grid_factor(grid) / 2;
}

double smoothing_amount_in_pixels(double amount, const source_grid *grid) {
    if (!source_grid_exists(grid))
        return rounded(amount);
    return rounded(MAX(1 + amount / 2, amount) * rounded(source_grid_factor(grid)));
}

double smoothing_amount_in_cells(double amount, const source_grid *grid) {
    if (!source_grid_exists(grid))
        return amount;
    double cells = amount / rounded(source_grid_factor(grid));
    return CLAMP(2 * (cells - 1), 0, cells);
}
