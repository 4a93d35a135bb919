#include "estimate/smoothing.h"

#include <math.h>

#include "estimate/scale_network.h"

/* The network was fitted up to this scale. A longer contour is judged by an average piece of this
 * length. */
static const double MAX_CHOSEN_SCALE = 12, MAX_LENGTH = 1000;

/* scripts/fits/noise_model.py has the same formulas. */
double smoothing_choose_scale(const texture *t, double length, double pixels) {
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
    const double inputs[SCALE_INPUTS] = {1,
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
    double score = SCALE_BIAS;
#pragma GCC unroll 16
    for (int unit = 0; unit < SCALE_UNITS; unit++) {
        double level = 0;
#pragma GCC unroll 16
        for (int i = 0; i < SCALE_INPUTS; i++)
            level += SCALE_WEIGHTS[unit][i] * inputs[i];
        score += SCALE_OUTPUTS[unit] * MAX(level, 0);
    }
    /* A single inflection is little evidence, whatever the other inputs say. */
    score = MAX(score, 0) * evidence / (evidence + 1);
    return MIN(score + score * score / 2, MAX_CHOSEN_SCALE);
}

static double rounded(double scale) {
    return floor(100 * scale + 0.5) / 100;
}

bool smoothing_uses_grid(double scale, double cell) {
    return cell > 1 && (scale == MLP_SMOOTH_AUTO || scale >= cell / 2);
}

double smoothing_scale_in_pixels(double scale, double cell) {
    return rounded(cell > 1 ? MAX(1 + scale / 2, scale) * rounded(cell) : scale);
}

double smoothing_scale_in_cells(double scale, double cell) {
    const double cells = scale / rounded(cell);
    return cell > 1 ? CLAMP(2 * (cells - 1), 0, cells) : scale;
}
