#include "advice/edges.h"

/* Smaller changes are within the usual error of the estimates, and get no note. */
static const double LEAST_CHANGE_TO_OBJECT = 0.1;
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

static phrase description_of(smoothing_effect effect, double change, bool is_volume) {
    static const char *const COMPARISONS[2][2] = {{"shorter", "longer"}, {"smaller", "larger"}};
    phrase p = {0};
    phrase_add(&p, "the total %s %.*f%% %s", is_volume ? "surface area" : "perimeter", change < 0.1,
               100 * change, COMPARISONS[is_volume][effect.smoothed > effect.drawn]);
    if (effect.largest_change >= MAX(LEAST_CHANGE_TO_OBJECT, change + 0.01))
        phrase_add(&p, ", and changed single objects by up to %.0f%%", 100 * effect.largest_change);
    phrase_add(&p, "; %s measures the mask as drawn", NAME_WITH(SMOOTH, "0"));
    return p;
}

void edges_report(smoothing_effect effect, const source_grid *grid, bool is_volume,
                  notes *messages) {
    if (effect.drawn == 0)
        return;
    const double change = fabs(effect.smoothed / effect.drawn - 1);
    const bool is_enlarged = source_grid_prevails(grid);
    if (change < (is_enlarged ? LEAST_CHANGE_BY_GRID : LEAST_NOTED_CHANGE) &&
        effect.largest_change < LEAST_CHANGE_TO_OBJECT && !effect.has_noisy_holes)
        return;
    const phrase changes = description_of(effect, change, is_volume);
    phrase holes = {0};
    if (effect.has_noisy_holes)
        phrase_add(&holes,
                   "; holes make up most of a noisy object's perimeter, and %s leaves them out",
                   NAME_OF(FILL_HOLES));
    if (is_enlarged)
        notes_add(messages, MLP_NOTE_ENLARGED,
                  "the mask was enlarged %s, and measuring on its original grid made %s%s",
                  enlargement_of(grid).words, changes.words, holes.words);
    else
        notes_add(messages, MLP_NOTE_SMOOTHED, "the edges look noisy, and smoothing made %s%s",
                  changes.words, holes.words);
}
