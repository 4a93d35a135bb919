#pragma once

#include "binding.h"

/* Raises the module's Failure(exception type, message, page), and is NULL. Pages count from 1. */
static inline PyObject *raise_failure(PyObject *module, const mlp_error *error, size_t page) {
    bool is_of_file = error->status == MLP_ERROR_IO || error->status == MLP_ERROR_FORMAT ||
                      error->status == MLP_ERROR_DAMAGED;
    PyObject *type = error->status == MLP_ERROR_MEMORY ? PyExc_MemoryError
                     : is_of_file                      ? PyExc_OSError
                                                       : PyExc_ValueError;
    PyObject *failure = PyObject_GetAttrString(module, "Failure");
    PyObject *details =
        failure ? Py_BuildValue("ONn", type, text_of(error->message), (Py_ssize_t)page) : NULL;
    if (details)
        PyErr_SetObject(failure, details);
    Py_XDECREF(details);
    Py_XDECREF(failure);
    return NULL;
}
