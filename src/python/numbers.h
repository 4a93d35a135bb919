/* Writing each pixel's object number into the caller's array. */
#pragma once

#include "binding.h"

typedef struct numbers {
    Py_buffer array; /* zeroed, in C order, of 4 or 8 bytes a pixel; or it has no `obj` */
    mlp_box frame;
} numbers;

/* Takes None or an array of the mask's shape. Returns false with an exception. */
bool numbers_read(numbers *n, PyObject *given, mlp_options *options);

/* Needs no GIL. */
bool numbers_write(numbers *n, const mlp_result *result, const mlp_image *image, mlp_error *error);

void numbers_free(numbers *n);
