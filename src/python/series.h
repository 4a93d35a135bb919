/* An mlp_series as a Python object, so that it can span many calls. */
#pragma once

#include "binding.h"

/* See _core.pyi. */
PyObject *core_series(PyObject *module, PyObject *options);
PyObject *core_series_warning(PyObject *module, PyObject *series);

/* Takes None too, for NULL. Returns false with an exception. */
bool series_read(mlp_series **series, PyObject *given);
