/* The rows of a result. */
#pragma once

#include "columns/conditions.h"

/* Adds up labels and the page, and drops the rows of kind `per` that fail the conditions. */
bool rows_finish(mlp_result *r, mlp_per per, const conditions *where, mlp_error *error);

/* The row lasts until the reader is next used. */
bool rows_get(const mlp_result *r, mlp_per per, size_t index, object_reader *reader, table_row *row,
              mlp_error *error);
