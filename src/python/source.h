/* Where pixels come from: a file, files of a slice each, an array in memory, or a function
 * that gives bands. */
#pragma once

#include "worker.h"

typedef struct source {
    const char *path; /* NULL unless it is a file */
    bool splits_channels;
    ARRAY(const char *) slices;
    mlp_band_source bands;
    Py_buffer array;
    PyObject *read_band;
    worker *worker;
    mlp_image *image; /* once it is open; NULL if there are no pixels at all */
} source;

/* Reads None, or a File, Slices or Pixels of _images.py, or what that calls a small array. It must
 * outlive the source. Returns false with an exception. */
bool source_read(source *s, PyObject *given, worker *w);

static inline bool source_is_on_disk(const source *s) {
    return s->path || s->slices.count > 0;
}

/* Needs no GIL. */
bool source_open(source *s, mlp_error *error);

void source_free(source *s);
