#pragma once

#include "binding.h"

/* Reads a dict with the names of mlp_options' fields, which must outlive the options. Returns false
 * with an exception. */
bool options_read(mlp_options *options, PyObject *given);
