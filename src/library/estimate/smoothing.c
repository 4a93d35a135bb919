#include "estimate/smoothing.h"

#include <math.h>

#include "estimate/bumps.h"
#include "estimate/scale_network.h"

/* The network was fitted up to this scale, and up to this length of contour. */
static const double MAX_CHOSEN_SCALE = 12, MAX_LENGTH = 1000;

/* The network reads rates for a piece of this length, and not counts. A given change of scale moves
 * a long contour's perimeter further, so one pixel must change a long contour's inputs less. */
static const double PIECE_LENGTH = 40;

/* scripts/fits/noise_model.py has the same formulas. */
double smoothing_choose_scale(contour c, const texture *t, double length, double pixels) {
    const double per_piece = 1 / (1 + length / PIECE_LENGTH);
    /* Any shape with a dent has a few of the longer inflections. */
    const double evidence =
        per_piece * ((double)texture_short_inflections(t) + (double)MAX(t->medium - 2, 0) / 2);
    if (evidence == 0)
        return 0;
    /* This is the width of a ribbon, and the radius of a disc. */
    const double thickness = MIN(2 * pixels / (length + M_PI), MAX_LENGTH / (2 * M_PI));
    /* Noise makes bumps one pixel wide more often than real teeth do. */
    const u_turn_counts u_turns = contour_count_u_turns(c);
    const double totals[SCALE_INPUTS - 3] = {
        (double)t->unit,          (double)t->diagonal, (double)t->brief, (double)t->medium,
        (double)t->very_long,     t->bending,          t->sharpness,     (double)u_turns.one_wide,
        (double)u_turns.two_wide, (double)c.count};
    double inputs[SCALE_INPUTS] = {1, log(MIN(length, MAX_LENGTH) + 10), log(thickness + 2)};
    for (size_t i = 0; i < COUNT_OF(totals); i++)
        inputs[3 + i] = log(per_piece * totals[i] + 1);
    double score = SCALE_BIAS;
#pragma GCC unroll 16
    for (int unit = 0; unit < SCALE_UNITS; unit++) {
        double level = 0;
#pragma GCC unroll 16
        for (int i = 0; i < SCALE_INPUTS; i++)
            level += SCALE_WEIGHTS[unit][i] * inputs[i];
        score += SCALE_OUTPUTS[unit] * MAX(level, 0);
    }
    /* A few inflections are little evidence, whatever the other inputs say. So the scale starts
     * from 0 with the first of them, and does not jump. */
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
