#include "advice/edges.h"

/* A factor that is 2 but for the rounding of an odd side counts too. */
static const double FACTOR_TO_WARN_OF = 1.95;

/* Of the total, and in pixels: a bump or two are no reason to speak up. */
static const double LEAST_ERROR = 0.03, LEAST_EXCESS = 6;

void edge_signs_add_amount(edge_signs *s, double amount, bool is_filtered) {
    s->objects++;
    if (!is_filtered)
        return;
    s->least_amount = s->filtered++ ? MIN(s->least_amount, amount) : amount;
    s->most_amount = MAX(s->most_amount, amount);
}

static phrase enlargement_of(const source_grid *g) {
    phrase p = {0};
    bool is_even = fabs(g->factors[0] / g->factors[1] - 1) < 0.02;
    phrase_add(&p, is_even ? "%.3g times" : "%.3g times across and %.3g down", g->factors[0],
               g->factors[1]);
    phrase_add(&p, "%s", g->is_interpolated ? " with interpolation" : "");
    return p;
}

void edges_advise(const edge_signs *s, const source_grid *grid, notes *remarks) {
    if (source_grid_exists(grid)) {
        notes_add(remarks,
                  source_grid_factor(grid) >= FACTOR_TO_WARN_OF ? WARNING_ENLARGED : NOTE_ENLARGED,
                  "it was enlarged %s, and the steps of its edges make perimeter too long; "
                  "--smooth auto measures on the grid it came from",
                  enlargement_of(grid).words);
        return;
    }
    /* Among clean edges, tiny holes are real, and stay. */
    double excess =
        s->excess + (s->excess > LEAST_ERROR / 3 * (s->length - s->pinholes) ? s->pinholes : 0);
    if (excess >= MAX(LEAST_ERROR * s->length, LEAST_EXCESS))
        notes_add(remarks, NOTE_RAGGED,
                  "its edges are ragged; if that is noise, it makes about %.0f%% of perimeter, and "
                  "--smooth auto takes it out",
                  100 * MIN(excess / s->length, 0.9));
}

void edges_report(const edge_signs *s, const source_grid *grid, notes *remarks) {
    phrase filtered = {0};
    if (s->filtered > 0) {
        phrase_add(&filtered, "noise is taken out of %llu of its %llu objects, as by --smooth %.1f",
                   (unsigned long long)s->filtered, (unsigned long long)s->objects,
                   s->least_amount);
        if (s->most_amount > s->least_amount)
            phrase_add(&filtered, " to %.1f; the column smoothing has each one's amount",
                       s->most_amount);
    }
    if (source_grid_exists(grid))
        notes_add(remarks, NOTE_SMOOTHED,
                  "it was enlarged %s, so the estimates are made on the grid it came from%s%s",
                  enlargement_of(grid).words, filtered.size ? ", and " : "", filtered.words);
    else if (filtered.size)
        notes_add(remarks, NOTE_SMOOTHED, "%s", filtered.words);
    else
        notes_add(remarks, NOTE_NOT_SMOOTHED, "its edges look clean, so --smooth auto left them");
}
