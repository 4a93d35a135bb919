/* Notices a value that --select or --background names, and that no page has. One that only some
 * pages lack is ordinary, so the whole series decides. */
#pragma once

#include "meaning/label_list.h"
#include "meaning/value_stats.h"

/* The values that a page has, gathered only if the options name any. It starts as zeros. */
typedef struct named_values {
    label_list named;
    size_t ranges_seen;
    struct present_value {
        mlp_value value;
        uint32_t colour; /* that a palette gives it, or NO_COLOUR */
    } present[MAX_LISTED_CODES];
    size_t present_count;
    bool has_more;
} named_values;

/* Lists the values that the options name. `f` may be NULL. */
bool named_values_list(label_list *list, const mlp_options *options, const pixel_format *f,
                       mlp_error *error);

void named_values_look_for(named_values *n, const pixel_format *f, run_row row);

static inline void named_values_add_row(named_values *n, const pixel_format *f, run_row row) {
    if (n->ranges_seen < n->named.count)
        named_values_look_for(n, f, row);
}

void named_values_end(named_values *n, const pixel_format *f, const value_stats *stats);

/* Keeps the least values, in order, so that the order of the pages does not matter. */
void named_values_add_present(named_values *n, struct present_value added);
