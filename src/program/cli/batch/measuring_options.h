/* The options that the library is given. */
#pragma once

#include "cli/arguments.h"

/* Reports a wrong one, and is then false. */
bool measuring_options_read(const arguments *a, mlp_options *o);
