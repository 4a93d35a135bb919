#include "measure/figures.h"

/* Returns the place of a part that is wanted, or 0. */
static size_t take_place(size_t *end, bool is_wanted, size_t bytes) {
    size_t place = *end;
    *end += is_wanted ? bytes / sizeof(double) : 0;
    return is_wanted ? place : 0;
}

void plan_lay_out(plan *p, bool keeps_outlines) {
    size_t end = SUM_LENGTHS + (size_t)p->length_levels;
    p->coarse_perimeters =
        take_place(&end, true, (size_t)(p->perimeter_levels - 1) * sizeof(double));
    p->border = take_place(&end, p->needs & NEED_BORDER, sizeof(double));
    p->outline_perimeter = take_place(&end, p->needs & NEED_CONVEX, sizeof(double));
    p->bumps = take_place(&end, p->needs & NEED_BUMPS, 2 * sizeof(double));
    p->sum_count = end;
    p->second_moments = take_place(&end, p->needs & NEED_SECOND_MOMENTS, sizeof(second_moments));
    p->convex = take_place(&end, p->needs & NEED_CONVEX, sizeof(convex_figures));
    p->outline = take_place(&end, p->convex && keeps_outlines, sizeof(mlp_polygon));
    p->size = sizeof(figures) + end * sizeof(double);
}

void figures_add(const plan *p, figures *into, const figures *more) {
    into->moments.pixels += more->moments.pixels;
    into->moments.sum_x += more->moments.sum_x;
    into->moments.sum_y += more->moments.sum_y;
    for (size_t i = 0; i < p->sum_count; i++)
        into->sums[i] += more->sums[i];
    if (p->second_moments) {
        second_moments *sum = FIGURES_PART(second_moments, into, p->second_moments);
        const second_moments *added = FIGURES_PART(const second_moments, more, p->second_moments);
        *sum = (second_moments){sum->xx + added->xx, sum->xy + added->xy, sum->yy + added->yy};
    }
}
