#pragma once

#include "base/error.h"

/* The caller's options, from a program built against any release, checked and with every default
 * filled in. */
bool options_resolve(const mlp_options *given, mlp_options *resolved, mlp_error *error);
