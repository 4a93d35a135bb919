/* Finding the images that a path stands for, as the program does. */
#pragma once

#include "binding.h"

/* See _core.pyi. */
PyObject *core_inputs(PyObject *module, PyObject *arguments);
PyObject *core_shape(PyObject *module, PyObject *file);
