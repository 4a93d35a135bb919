/* Parses the text of options into mlp_options, for the program and the Python package alike. */
#pragma once

#include "base/error.h"

/* `values` has each option's text, "" for a flag that is given, and NULL for an option that is not.
 * The options then point into those texts. */
bool options_parse(const char *const values[OPTION_COUNT], mlp_options *options, mlp_error *error);

/* Reads digits and moves past them. */
bool scan_count(const char **cursor, uint64_t least, uint64_t most, uint64_t *value);

/* Finds the place of a word among choices such as "a|b|c", in any case. */
bool find_choice(const char *choices, const char *word, int *place);
