/* Chooses the columns of the rows, with the fields of the paths among them. */
#pragma once

#include "report/row_format.h"

/* `list` is as in --columns, or NULL. Fields that it does not place come last. */
bool row_columns_choose(row_format *f, const char *list, const mlp_options *options,
                        mlp_error *error);
