/* The counts that tell what a page looks like, taken in a pass of their own.
 *
 * A run is solid if it forms a 2 x 2 block with the row above, and is a ramp if its grey level lies
 * between its neighbours'. A patch begins at a run that nothing of its value touches from above. */
#pragma once

#include "image/scan.h"
#include "meaning/paints.h"
#include "meaning/selection.h"
#include "meaning/value_stats.h"

/* The range of a page's grey levels, or of its opacities if only those vary. */
typedef struct grey_range {
    bool is_opacity; /* one colour, fading into transparency */
    double lowest, highest;
} grey_range;

grey_range grey_range_of(const value_stats *stats);

static inline double grey_in_range(const grey_range *scale, const pixel_format *f, uint64_t code) {
    return scale->is_opacity ? code_opacity(f, code) : code_grey_level(f, code);
}

/* The outer zones are an eighth of the scale each. */
typedef enum { NEAR_LOWEST, MIDDLE, NEAR_HIGHEST, ZONES } zone;

enum { GREY_BINS = 256 };

typedef struct run_counts {
    double runs, pixels, solid_runs, solid_pixels, ramps;
} run_counts;

typedef struct grey_bin {
    double pixels, patches, grey_sum;
} grey_bin;

typedef struct appearance_stats {
    const value_stats *value_stats;
    grey_range scale;
    run_counts zones[ZONES], between_ends, objects;
    grey_bin bins[GREY_BINS];
    int plateaus[2]; /* the commonest bin in each half of the scale */
    paint_histogram paints;
    double jumps; /* steps along a row of more than an eighth of the scale */

    /* The numbers of values and of patches that would be objects in a label image. */
    double values, patches;
    double touching; /* runs beside another */
    double strays;   /* patches far from the first of their value */
    double contacts; /* pixel sides between two values; and those where the step in grey level is */
    double small_steps, least_steps; /* at most an eighth of the scale, and at most two levels */
} appearance_stats;

/* `by_value` says what is background if the page is labels. */
bool appearance_stats_take(page *p, const value_stats *stats, const selection *by_value,
                           appearance_stats *found, mlp_error *error);
