/* Parses the options that the library is given. Their limits and the rules between them are the
 * library's, which mlp_options_check applies. */
#pragma once

#include "cli/arguments.h"

/* Reports a value that cannot be parsed, and then returns false. */
bool measuring_options_read(const arguments *a, mlp_options *o);
