#pragma once

#include "base/error.h"

/* The caller's options, from a program built against any release, checked and with every default
 * filled in. `mask` is the image that they are for, or NULL. */
bool options_resolve(const mlp_options *given, const mlp_image *mask, mlp_options *resolved,
                     mlp_error *error);
