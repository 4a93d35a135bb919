/* Where pixels come from: an open file, an array in memory, or a function that gives bands. */
#pragma once

#include "watch.h"

typedef struct source {
    int fd; /* -1 unless it is a file */
    bool splits_channels;
    mlp_band_source bands;
    Py_buffer array;
    PyObject *read_band;
    watch *watch;
    mlp_image *image; /* once it is open; NULL if there are no pixels at all */
} source;

/* Reads a File or Pixels of _images.py, which must outlive the source. False with an exception. */
bool source_read(source *s, PyObject *given, watch *w);

/* Needs no GIL. */
bool source_open(source *s, mlp_error *error);

void source_free(source *s);
