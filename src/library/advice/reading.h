#pragma once

#include "advice/notes.h"
#include "meaning/interpret.h"

/* How a page was read. */
typedef struct reading {
    const page *page;
    const mlp_options *options;
    const value_stats *seen;
    const interpretation *interpretation;
} reading;

/* Returns true if the page has two classes, which --invert can swap. */
static inline bool reading_is_binary(const reading *r) {
    return r->seen->code_count <= 2 + (size_t)r->seen->has_no_data ||
           selection_is_threshold(&r->interpretation->chosen);
}
