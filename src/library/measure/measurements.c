#include "measure/measurements.h"

/* Returns the place of a part that is wanted, or 0. */
static size_t take_place(size_t *end, bool is_wanted, size_t bytes) {
    size_t place = *end;
    *end += is_wanted ? bytes / sizeof(double) : 0;
    return is_wanted ? place : 0;
}

void plan_lay_out(plan *p, const mlp_options *options) {
    bool smooths = p->needs & NEED_PERIMETER && options->smooth != 0;
    size_t end = SUM_LENGTHS + (size_t)p->length_levels;
    p->coarse_perimeters =
        take_place(&end, true, (size_t)(p->perimeter_levels - 1) * sizeof(double));
    p->border = take_place(&end, p->needs & NEED_BORDER, sizeof(double));
    p->outline_perimeter = take_place(&end, p->needs & NEED_CONVEX, sizeof(double));
    p->bumps = take_place(&end, p->needs & NEED_BUMPS, 2 * sizeof(double));
    p->correction = take_place(&end, p->needs & NEED_UNCERTAINTY, sizeof(double));
    p->uncertainty = take_place(&end, p->needs & NEED_UNCERTAINTY, sizeof(double));
    p->drawn_perimeter = smooths ? take_place(&end, true, sizeof(double)) : SUM_PERIMETER;
    p->sum_count = end;
    p->smoothing_info = take_place(&end, smooths, sizeof(smoothing_info));
    p->second_moments = take_place(&end, p->needs & NEED_SECOND_MOMENTS, sizeof(second_moments));
    p->convex = take_place(&end, p->needs & NEED_CONVEX, sizeof(convex_measurements));
    p->outline = take_place(&end, p->convex && options->per == MLP_PER_LABEL, sizeof(mlp_polygon));
    p->solid = take_place(&end, p->is_volume, sizeof(solid_measurements));
    p->z_moments = take_place(&end, p->is_volume && p->second_moments, sizeof(second_moments));
    p->size = sizeof(measurements) + end * sizeof(double);
}

static void add_second_moments(measurements *into, const measurements *more, size_t place) {
    second_moments *sum = MEASUREMENTS_PART(second_moments, into, place);
    const second_moments *added = MEASUREMENTS_PART(const second_moments, more, place);
    *sum = (second_moments){sum->xx + added->xx, sum->xy + added->xy, sum->yy + added->yy};
}

static void add_solid(solid_measurements *into, const solid_measurements *more) {
    int32_t z = MIN(into->z, more->z), end = MAX(into->z + into->depth, more->z + more->depth);
    *into = (solid_measurements){into->sum_z + more->sum_z, z, end - z};
}

void measurements_add(const plan *p, measurements *into, const measurements *more) {
    into->moments.pixels += more->moments.pixels;
    into->moments.sum_x += more->moments.sum_x;
    into->moments.sum_y += more->moments.sum_y;
    for (size_t i = 0; i < p->sum_count; i++)
        into->sums[i] += more->sums[i];
    if (p->smoothing_info) {
        smoothing_info *own = MEASUREMENTS_PART(smoothing_info, into, p->smoothing_info);
        own->scale = MAX(own->scale, measurements_smoothing(p, more).scale);
        own->has_noisy_holes |= measurements_smoothing(p, more).has_noisy_holes;
    }
    if (p->second_moments)
        add_second_moments(into, more, p->second_moments);
    if (p->z_moments)
        add_second_moments(into, more, p->z_moments);
    if (p->solid)
        add_solid(MEASUREMENTS_PART(solid_measurements, into, p->solid),
                  MEASUREMENTS_PART(const solid_measurements, more, p->solid));
}
