/* The rows of many pages, gathered by column. Only the last function needs the GIL. */
#pragma once

#include "binding.h"

typedef struct {
    mlp_value_kind kind; /* of all its numbers: the first that holds each of them */
    ARRAY(uint64_t) numbers;
} table_column;

/* This struct starts as zeros. */
typedef struct table {
    const mlp_column **chosen;
    table_column *columns;
    size_t column_count;
    ARRAY(mlp_value) cells;
} table;

bool table_choose(table *t, const mlp_options *options, mlp_error *error);
bool table_add(table *t, const mlp_result *result, mlp_per per, mlp_error *error);
void table_free(table *t);

/* A list of (name, type, bytes). The type is NumPy's, or "flag", "file" or "unit". */
PyObject *table_to_python(const table *t);
