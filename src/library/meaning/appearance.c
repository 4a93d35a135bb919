/*
 * Labels are flat patches whose values are names. Grey levels are quantities: they change from
 * pixel to pixel, by little, and the same one turns up all over the image. A smoothed mask is two
 * flat grey levels with thin ramps between them, and a rippled one has specks of nearby grey levels
 * in both.
 *
 * These tests decide only whether to measure, threshold or refuse; no length depends on them.
 */
#include "meaning/appearance.h"

#include <math.h>

static bool most_of(double part, double whole) {
    return 2 * part > whole;
}

/* Small whole numbers are classes, even where one lines the other. */
static bool can_be_grey_levels(const value_stats *stats) {
    const double least_range = 15;
    grey_range scale = grey_range_of(stats);
    return stats->has_fraction || scale.is_opacity || scale.highest - scale.lowest >= least_range;
}

static bool has_many_values(const value_stats *stats) {
    return stats->code_count == MAX_LISTED_CODES;
}

/* ---- From the value statistics alone ----------------------------------------------------- */

/* Labels that touch are seldom a pixel or two wide where they do. */
static bool has_slivers(const value_stats *stats) {
    const double usual_share = 0.2;
    return (double)stats->short_touching > usual_share * (double)stats->runs;
}

/* A photograph that was enlarged has longer runs, but they are still short and side by side. */
static bool is_a_fine_mosaic(const value_stats *stats) {
    const uint64_t short_run = 8;
    return most_of((double)stats->touching, (double)stats->runs) &&
           stats->pixels < short_run * stats->runs;
}

/* The best JPEG leaves only a few specks, a level or two from either grey level. */
static bool keeps_to_both_ends(const value_stats *stats, const pixel_format *f) {
    const double reach = (stats->highest - stats->lowest) / 16;
    size_t near[2] = {0, 0};
    for (size_t i = 0; i < stats->code_count; i++) {
        near[0] += code_grey_level(f, stats->codes[i]) <= stats->lowest + reach;
        near[1] += code_grey_level(f, stats->codes[i]) >= stats->highest - reach;
    }
    return near[0] > 0 && near[1] > 0 && near[0] + near[1] == stats->code_count &&
           stats->short_touching > 0;
}

bool appearance_is_in_doubt(const value_stats *stats, const page *p) {
    return (p->is_lossy && stats->code_count > 1) || has_slivers(stats) ||
           is_a_fine_mosaic(stats) || most_of((double)stats->ramps, (double)stats->runs) ||
           keeps_to_both_ends(stats, &p->format);
}

/* ---- Labels ------------------------------------------------------------------------------ */

static double rows_per_patch(const appearance_stats *s) {
    return s->objects.runs / s->patches;
}

static bool has_small_patches(const appearance_stats *s) {
    const double most_rows = 12;
    return rows_per_patch(s) < most_rows;
}

/* A photograph of many levels may never repeat a value, but its patches are single pixels side by
 * side. */
static bool is_packed_with_dots(const appearance_stats *s) {
    const double most_rows = 4.0 / 3;
    return rows_per_patch(s) < most_rows && most_of(s->touching, s->objects.runs);
}

/* Instance labels, however small or ragged: each value keeps to one place. */
static bool values_are_names(const appearance_stats *s) {
    const double most_strays = 0.1;
    return !s->value_stats->has_fraction && !is_packed_with_dots(s) &&
           s->strays < most_strays * s->patches;
}

/* Small patches of many values that recur all over, often beside a similar one. */
static bool is_speckled(const appearance_stats *s) {
    const double least_values = 16, least_small_steps = 0.25;
    return s->values > least_values && most_of(s->strays, s->patches) && has_small_patches(s) &&
           s->small_steps > least_small_steps * s->contacts;
}

/* Classes that were once a JPEG of the best quality: each is strewn with the levels next to it. */
static bool has_faint_specks(const appearance_stats *s) {
    const double least_recurrence = 8;
    return can_be_grey_levels(s->value_stats) && s->patches > least_recurrence * s->values &&
           has_small_patches(s) && most_of(s->least_steps, s->contacts);
}

/* ---- Bilevel masks --------------------------------------------------------------------------- */

/* Both ends of the scale are flat areas, and even the smaller is not dwarfed by what lies between:
 * a wide blur around a small object still leaves it a core. */
static bool has_flat_ends(const appearance_stats *s) {
    const double least_flat_share = 1.0 / 3, least_core = 0.1;
    const run_counts *low = &s->zones[NEAR_LOWEST], *high = &s->zones[NEAR_HIGHEST];
    double between = s->zones[MIDDLE].pixels;
    return low->solid_pixels + high->solid_pixels >
               least_flat_share * (low->pixels + between + high->pixels) &&
           MIN(low->solid_pixels, high->solid_pixels) > least_core * between;
}

static bool is_thin_between_ends(const appearance_stats *s) {
    return 2 * s->between_ends.solid_runs < s->between_ends.runs &&
           !most_of(s->zones[MIDDLE].solid_pixels, s->zones[MIDDLE].pixels);
}

/* With no middle grey level at all, many values close to the ends are edges too, unless they are
 * names.
 */
static bool has_only_edges_between(const appearance_stats *s) {
    const double least_ramps = 2.0 / 3;
    const run_counts *middle = &s->zones[MIDDLE];
    return middle->runs > 0 ? middle->ramps > least_ramps * middle->runs
                            : has_many_values(s->value_stats) && !values_are_names(s);
}

static bool is_smoothed_mask(const appearance_stats *s) {
    return has_flat_ends(s) && is_thin_between_ends(s) && has_only_edges_between(s);
}

/* The pixels around a plateau. */
typedef struct {
    double flat, near, specks; /* of its own grey level; of nearby ones, and their patches */
    int reach;                 /* to the farthest of those, in bins */
} ripples;

static ripples ripples_around(const appearance_stats *s, int plateau, int reach) {
    ripples r = {s->bins[plateau].pixels};
    for (int bin = MAX(plateau - reach, 0); bin <= MIN(plateau + reach, GREY_BINS - 1); bin++) {
        if (bin == plateau || s->bins[bin].pixels == 0)
            continue;
        r.near += s->bins[bin].pixels;
        r.specks += s->bins[bin].patches;
        r.reach = MAX(r.reach, abs(bin - plateau));
    }
    return r;
}

/* Edges spread over all the grey levels between the plateaus. A class heaps up around one of them,
 * and is wider than an edge. */
static bool has_a_third_class(const appearance_stats *s) {
    const double least_heap = 0.35, least_width = 1.5;
    const int *plateaus = s->plateaus;
    int reach = (plateaus[1] - plateaus[0]) / 5;
    double others[GREY_BINS], all = 0, heap = 0, highest_heap = 0;
    for (int bin = 0; bin < GREY_BINS; bin++) {
        bool is_near_one = MIN(abs(bin - plateaus[0]), abs(bin - plateaus[1])) <= reach;
        others[bin] = is_near_one ? 0 : s->bins[bin].pixels;
        all += others[bin];
        heap += others[bin] - (bin > reach / 2 ? others[bin - reach / 2 - 1] : 0);
        highest_heap = MAX(highest_heap, heap);
    }
    return highest_heap > least_heap * all && highest_heap > least_width * s->jumps;
}

/* Around a lone object, ripples keep to one place as labels do. But each of their values recurs. */
static bool are_labels_and_no_ripples(const appearance_stats *s) {
    const double least_recurrence = 1.5;
    return has_many_values(s->value_stats) && values_are_names(s) &&
           s->patches < least_recurrence * s->values;
}

/* Compression works in blocks of 8 x 8 pixels, and its errors are patches within those. Between the
 * grey levels it leaves only the edges, which are thin beside the object itself. A file that is
 * known to be lossy gets the benefit of the doubt. */
static bool is_rippled_mask(const appearance_stats *s, bool is_lossy) {
    const double largest_speck = is_lossy ? 64 : 16, most_between = is_lossy ? 0.5 : 0.25;
    const double least_flat = is_lossy ? 0.1 : 0.2, most_flat_between = 0.25;
    const int faint = 4; /* bins */
    const int *plateaus = s->plateaus;
    int gap = plateaus[1] - plateaus[0];
    ripples low = ripples_around(s, plateaus[0], gap / 3),
            high = ripples_around(s, plateaus[1], gap / 3);
    double all =
        s->zones[NEAR_LOWEST].pixels + s->zones[MIDDLE].pixels + s->zones[NEAR_HIGHEST].pixels;
    double between = all - (low.flat + low.near + high.flat + high.near), widest_between = 0;
    for (int bin = plateaus[0] + gap / 3 + 1; bin < plateaus[1] - gap / 3; bin++)
        widest_between =
            MAX(widest_between, s->bins[bin].pixels - largest_speck * s->bins[bin].patches);
    bool is_bilevel = 2 * gap > GREY_BINS && widest_between <= most_flat_between * between &&
                      between < most_between * MIN(low.flat + low.near, high.flat + high.near) &&
                      low.flat + high.flat > least_flat * all;
    bool has_specks = low.near + high.near <= largest_speck * (low.specks + high.specks);
    bool is_in_both = (low.specks > 0 && high.specks > 0) ||
                      (between == 0 && high.specks > 0 && high.reach <= faint);
    return is_bilevel && has_specks && (is_lossy || (is_in_both && !are_labels_and_no_ripples(s)));
}

/* Ripples and ringing overshoot a grey level that has headroom beyond it, so then the ends would
 * mislead. */
double appearance_halfway(const appearance_stats *s) {
    const int near_end = GREY_BINS / 32;
    const int *plateaus = s->plateaus;
    const grey_bin *low = &s->bins[plateaus[0]], *high = &s->bins[plateaus[1]];
    bool overshoots = plateaus[0] > near_end || plateaus[1] < GREY_BINS - 1 - near_end;
    bool are_grey_levels = 2 * (plateaus[1] - plateaus[0]) > GREY_BINS;
    double halfway = low->grey_sum / low->pixels / 2 + high->grey_sum / high->pixels / 2;
    return overshoots && are_grey_levels && isfinite(halfway)
               ? halfway
               : s->scale.lowest / 2 + s->scale.highest / 2;
}

/* ---- Photographs ------------------------------------------------------------------------- */

static bool is_grainy(const appearance_stats *s) {
    const double most_solid = 0.25;
    return s->objects.solid_runs < most_solid * s->objects.runs;
}

/* More than a map of classes has. */
static bool has_many_grey_levels(const appearance_stats *s) {
    const double most_classes = 32;
    return s->values > most_classes;
}

/* In an enlarged photograph, the pixels have become flat patches, but each value recurs often, and
 * steps are small. */
static bool is_enlarged_photograph(const appearance_stats *s) {
    const double least_recurrence = 16;
    return has_small_patches(s) && has_many_grey_levels(s) &&
           s->patches > least_recurrence * s->values && most_of(s->small_steps, s->contacts);
}

/* Nearly every step is one level. So it is between labels numbered in turn, but those neither recur
 * nor form thin bands. */
static bool is_gradient(const appearance_stats *s) {
    const double least_share = 0.85, least_recurrence = 4, widest_band = 4;
    return has_many_grey_levels(s) && s->least_steps > least_share * s->contacts &&
           (s->patches > least_recurrence * s->values ||
            s->objects.pixels < widest_band * s->contacts);
}

static bool is_probability_map(const appearance_stats *s) {
    const double most_rows = 5;
    return s->value_stats->has_fraction && rows_per_patch(s) < most_rows;
}

static bool has_continuous_greys(const appearance_stats *s) {
    return most_of(s->touching, s->objects.runs) &&
           (((is_grainy(s) || is_enlarged_photograph(s)) && !values_are_names(s)) ||
            is_gradient(s) || is_probability_map(s));
}

appearance appearance_of(const appearance_stats *s, bool is_lossy) {
    const value_stats *stats = s->value_stats;
    if (is_lossy && has_many_values(stats) && has_a_third_class(s))
        return LOOKS_LIKE_A_PHOTOGRAPH;
    /* One thin band of a third value may as well be a class. */
    if (can_be_grey_levels(stats) && is_smoothed_mask(s) && stats->code_count > 3)
        return LOOKS_SMOOTHED;
    if (can_be_grey_levels(stats) && is_rippled_mask(s, is_lossy))
        return LOOKS_RIPPLED;
    if (can_be_grey_levels(stats) && is_smoothed_mask(s))
        return LOOKS_UNCLEAR;
    if (has_many_values(stats) && (is_lossy || has_continuous_greys(s)))
        return LOOKS_LIKE_A_PHOTOGRAPH;
    if (has_continuous_greys(s))
        return can_be_grey_levels(stats) || is_lossy ? LOOKS_UNCLEAR : LOOKS_LIKE_LABELS;
    return is_lossy || is_speckled(s) || has_faint_specks(s) ? LOOKS_UNCLEAR : LOOKS_LIKE_LABELS;
}
