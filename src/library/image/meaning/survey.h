/* Tells labels from a smoothed mask and from a photograph, in a pass of its own. */
#pragma once

#include "image/meaning/census.h"
#include "image/meaning/selection.h"
#include "image/scan.h"

typedef enum {
    LOOKS_LIKE_LABELS,
    LOOKS_UNCLEAR, /* thin bands or specks: classes, or coarse tones */
    LOOKS_SMOOTHED,
    LOOKS_LIKE_A_PHOTOGRAPH
} appearance;

/* What varies from pixel to pixel, and between which ends. */
typedef struct tone_scale {
    bool is_opacity; /* one colour, fading into transparency */
    double lowest, highest;
} tone_scale;

tone_scale tone_scale_of(const census *c);

static inline double tone_on_scale(const tone_scale *scale, const pixel_format *f, uint64_t code) {
    return scale->is_opacity ? code_opacity(f, code) : code_tone(f, code);
}

/* `by_value` says what is background if the page is labels. */
bool survey_page(page *p, const census *c, const selection *by_value, appearance *verdict,
                 mlp_error *error);
