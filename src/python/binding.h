/* What every file of the extension module starts with. */
#pragma once

#define Py_LIMITED_API 0x030b0000
#include <Python.h>

#include <string.h>

#include "base/array.h"
#include "base/error.h"

/* Bytes that Python may change, or NULL with an exception. */
static inline PyObject *bytes_of(const void *items, size_t size) {
    return PyByteArray_FromStringAndSize(items, (Py_ssize_t)size);
}

/* Gives the item to the list. Returns false, with an exception, if it is NULL or there is no
 * memory. */
static inline bool list_give(PyObject *list, PyObject *item) {
    bool ok = item && PyList_Append(list, item) == 0;
    Py_XDECREF(item);
    return ok;
}

/* Text from the library may hold any bytes that a file held. */
static inline PyObject *text_of(const char *text) {
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "backslashreplace");
}
