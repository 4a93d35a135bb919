/* Numbers in text, with a decimal point whatever the caller's locale. */
#pragma once

#include "mlp/mlp.h"

/* Returns whether all of `text` is one number. */
bool number_parse(const char *text, double *value);

/* Parses a value. A whole number keeps all its 64 bits, and may be a colour: 0xff8000 or #ff8000.
 */
bool value_parse(const char *text, mlp_value *value);

/* Parses a value as value_parse does, but gives six hex digits the kind MLP_COLOUR. */
bool value_or_colour_parse(const char *text, mlp_value *value);

/* NaN if there is no value. */
double value_as_real(mlp_value value);

/* -1, 0 or 1, and exact for whole numbers. Neither may be NaN or missing. */
int value_compare(mlp_value a, mlp_value b);
