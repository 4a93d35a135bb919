/* Statistics of a page's values, gathered during its first pass at almost no cost for a binary
 * mask. */
#pragma once

#include "image/pixel_format.h"
#include "image/runs.h"

enum { MAX_LISTED_CODES = 9 };

/* This struct starts as zeros. */
typedef struct value_stats {
    uint64_t codes[MAX_LISTED_CODES]; /* the first different ones */
    size_t code_count;
    bool index_is_used[256]; /* of a palette */
    bool has_no_data;        /* which does not count as void here */
    bool has_void, has_grey_level, has_partial_alpha, has_fraction;
    double lowest, highest; /* finite grey levels, if has_grey_level */
    double most_opaque;

    bool skips_texture; /* which is all that follows, and is of use only for judging by look */
    /* Runs of codes other than 0, and their pixels, in rows seen once a third code has shown up.
     * In a large image these are estimated from a sample of the rows. */
    uint64_t rows, runs, pixels;
    uint64_t touching, short_touching; /* next to another such run; and of at most 2 pixels */
    uint64_t ramps;                    /* with a code between those of their neighbours */
} value_stats;

void value_stats_add_row(value_stats *stats, const pixel_format *f, run_row row);

/* Adds that of another page of the same format. */
void value_stats_merge(value_stats *stats, const value_stats *more);
