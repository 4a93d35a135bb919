/* Lists of columns, as users write them. */
#pragma once

#include "base/word.h"
#include "columns/column.h"

/* Which columns there are to choose from. */
typedef struct column_scope {
    mlp_per per;
    bool is_volume;
    int channels; /* of the intensity image; 0 if there is none */
} column_scope;

static inline column_scope column_scope_of(const mlp_options *options) {
    return (column_scope){options->per, options->volume, options->intensity_channels};
}

/* The one column of that name. Fails with the nearest name, or if the rows do not have it. */
const column *column_for_rows(word name, column_scope scope, mlp_error *error);

typedef struct column_choice {
    size_t count;
    const column *items[MAX_CHOSEN];
} column_choice;

/* Adds a column, unless it is there. */
void choice_add(column_choice *chosen, const column *c);

/* Adds what a list names; NULL is "default", and "intensity" if there is such an image. Groups give
 * what the options' rows offer. With `is_strict` false, a column that is named need not be one of
 * those. */
bool choice_add_list(column_choice *chosen, const char *list, const mlp_options *options,
                     bool is_strict, mlp_error *error);
