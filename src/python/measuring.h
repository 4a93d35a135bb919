#pragma once

#include "binding.h"

/* See _core.pyi. */
PyObject *core_measure(PyObject *module, PyObject *arguments);
