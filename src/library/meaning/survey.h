/* The counts that tell what a page looks like, taken in a pass of their own.
 *
 * A run is solid if it forms a 2 x 2 block with the row above, and is a ramp if its tone lies
 * between its neighbours'. A patch begins at a run that nothing of its value touches from above. */
#pragma once

#include "image/scan.h"
#include "meaning/census.h"
#include "meaning/paints.h"
#include "meaning/selection.h"

/* What varies from pixel to pixel, and between which ends. */
typedef struct tone_scale {
    bool is_opacity; /* one colour, fading into transparency */
    double lowest, highest;
} tone_scale;

tone_scale tone_scale_of(const census *c);

static inline double tone_on_scale(const tone_scale *scale, const pixel_format *f, uint64_t code) {
    return scale->is_opacity ? code_opacity(f, code) : code_tone(f, code);
}

/* The outer zones are an eighth of the scale each. */
typedef enum { NEAR_LOWEST, MIDDLE, NEAR_HIGHEST, ZONES } zone;

enum { TONE_BINS = 256 };

typedef struct run_counts {
    double runs, pixels, solid_runs, solid_pixels, ramps;
} run_counts;

typedef struct tone_bin {
    double pixels, patches, tone_sum;
} tone_bin;

typedef struct survey {
    const census *census;
    tone_scale scale;
    run_counts zones[ZONES], between_ends, objects;
    tone_bin bins[TONE_BINS];
    int plateaus[2]; /* the commonest bin in each half of the scale */
    paint_census paints;
    double jumps; /* steps along a row of more than an eighth of the scale */

    /* Of objects, were the page labels. */
    double values, patches;
    double touching; /* runs beside another */
    double strays;   /* patches far from the first of their value */
    double contacts; /* pixel sides between two values; and those where the step in tone is */
    double small_steps, least_steps; /* at most an eighth of the scale, and at most two levels */
} survey;

/* `by_value` says what is background if the page is labels. */
bool survey_page(page *p, const census *c, const selection *by_value, survey *found,
                 mlp_error *error);
