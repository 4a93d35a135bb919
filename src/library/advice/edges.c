#include "advice/edges.h"

static const double LEAST_NOTED_CHANGE = 0.03;

static phrase enlargement_of(const source_grid *g) {
    phrase p = {0};
    bool is_even = fabs(g->factors[0] / g->factors[1] - 1) < 0.02;
    phrase_add(&p, is_even ? "%.3g times" : "%.3g times across and %.3g down", g->factors[0],
               g->factors[1]);
    phrase_add(&p, "%s", g->is_interpolated ? " with interpolation" : "");
    return p;
}

void edges_report(smoothing_effect total, const source_grid *grid, notes *messages) {
    if (total.drawn == 0)
        return;
    double change = fabs(total.smoothed / total.drawn - 1);
    phrase effect = {0};
    phrase_add(&effect, "the total perimeter %.*f%% %s; --smooth 0 measures the mask as drawn",
               change<0.1, 100 * change, total.smoothed> total.drawn ? "longer" : "shorter");
    if (source_grid_exists(grid))
        notes_add(messages, MLP_NOTE_ENLARGED,
                  "the mask was enlarged %s, and measuring on its original grid made %s",
                  enlargement_of(grid).words, effect.words);
    else if (change >= LEAST_NOTED_CHANGE)
        notes_add(messages, MLP_NOTE_SMOOTHED, "the edges look noisy, and smoothing made %s",
                  effect.words);
}
