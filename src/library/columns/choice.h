/* Lists of columns, as users write them. */
#pragma once

#include "base/word.h"
#include "columns/column.h"

/* NULL if no column has that name. */
const column *column_named(word name);

/* The same, but fails with the nearest name, or if rows of that kind do not have the column. */
const column *column_for_rows(word name, mlp_per per, mlp_error *error);

typedef struct column_choice {
    const column *items[MAX_COLUMNS];
    size_t count;
} column_choice;

/* Adds a column, unless it is there. */
void choice_add(column_choice *chosen, const column *c);

/* Adds what a list names; NULL is "default". Groups give what the options' rows offer. With
 * `is_strict` false, a column that is named need not be one of those. */
bool choice_add_list(column_choice *chosen, const char *list, const mlp_options *options,
                     bool is_strict, mlp_error *error);
