/* A TIFF file whose values are the numbers of objects: compressed, and calibrated as ImageJ does
 * it. */
#pragma once

#include "base/error.h"

typedef struct label_tiff label_tiff;

/* For the results of all the pages of an image, or of all its volumes. The file is empty, is open
 * for reading and writing, and stays the caller's. Returns NULL after a failure. */
label_tiff *label_tiff_new(int fd, const mlp_image *image, mlp_error *error);

/* Adds each result in turn, which was measured with keep_runs. */
bool label_tiff_add(label_tiff *t, const mlp_result *result, mlp_error *error);

void label_tiff_free(label_tiff *t);
