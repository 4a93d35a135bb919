#include "advice/edges.h"

static const double LEAST_NOTED_CHANGE = 0.03, LEAST_CHANGE_BY_GRID = 0.005;

static phrase enlargement_of(const source_grid *g) {
    phrase p = {0};
    const double *f = g->factors;
    if (fabs(f[0] / f[1] - 1) < 0.02 && (f[2] == 0 || fabs(f[0] / f[2] - 1) < 0.02))
        phrase_add(&p, "%.3g times", f[0]);
    else if (f[2] == 0)
        phrase_add(&p, "%.3g times across and %.3g down", f[0], f[1]);
    else
        phrase_add(&p, "%.3g, %.3g and %.3g times along x, y and z", f[0], f[1], f[2]);
    return p;
}

void edges_report(smoothing_effect total, const source_grid *grid, bool is_volume,
                  notes *messages) {
    if (total.drawn == 0)
        return;
    double change = fabs(total.smoothed / total.drawn - 1);
    static const char *const COMPARISONS[2][2] = {{"shorter", "longer"}, {"smaller", "larger"}};
    const int decimals = change < 0.1;
    phrase effect = {0};
    phrase_add(&effect, "the total %s %.*f%% %s; --smooth 0 measures the mask as drawn",
               is_volume ? "surface area" : "perimeter", decimals, 100 * change,
               COMPARISONS[is_volume][total.smoothed > total.drawn]);
    if (source_grid_prevails(grid) && change >= LEAST_CHANGE_BY_GRID)
        notes_add(messages, MLP_NOTE_ENLARGED,
                  "the mask was enlarged %s, and measuring on its original grid made %s",
                  enlargement_of(grid).words, effect.words);
    else if (change >= LEAST_NOTED_CHANGE)
        notes_add(messages, MLP_NOTE_SMOOTHED, "the edges look noisy, and smoothing made %s",
                  effect.words);
}
