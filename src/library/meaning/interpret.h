/*
 * Decides what is object and what is background.
 *
 * That can depend on pixels not yet read. So a page is measured with a guess made from its first
 * row, and measured again only if the decision made from all rows differs.
 */
#pragma once

#include "meaning/appearance.h"
typedef struct interpretation {
    selection chosen; /* of no use if it looks painted, or like a photograph */
    appearance looks;
    double threshold_in_levels; /* the selection's threshold, in the image's own levels */
    paint_list paints;
} interpretation;

/* `listed` holds the options' selected labels. */
selection interpret_guess(const mlp_options *options, const label_list *listed,
                          const pixel_format *f, const value_stats *stats);

/* Returns whether measuring with the guess would probably be wasted. */
bool interpret_guess_is_poor(const mlp_options *options, const value_stats *stats);

/* Interprets a page from the value statistics of all pixels, which `all` can scan again. The
 * appearance is judged on `p`: the only page, or a volume's busiest slice. */
bool interpret(page *p, const row_source *all, const mlp_options *options, const label_list *listed,
               const value_stats *stats, interpretation *meaning, mlp_error *error);
