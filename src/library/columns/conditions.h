/* The conditions that a row must meet, such as area>=50. */
#pragma once

#include "columns/choice.h"

enum { MAX_CONDITIONS = 64 };

typedef struct condition {
    const column *column;
    mlp_value bound;
    bool passes[3]; /* a value below the bound, at it, and above it */
} condition;

typedef struct conditions {
    condition items[MAX_CONDITIONS];
    size_t count;
} conditions;

/* Parses a comma-separated list of conditions. The list may be NULL. */
bool conditions_parse(conditions *out, const char *list, column_scope scope, mlp_error *error);

/* A value that does not exist meets no condition. */
bool conditions_pass(const conditions *all, const table_row *row);
