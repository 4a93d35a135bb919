/* A compressed TIFF file whose values are object numbers, with the pages and axes of the mask. */
#pragma once

#include "base/error.h"

typedef struct label_tiff label_tiff;

/* Starts a file for the results of all the pages of an image, or of all its volumes. `fd` is an
 * empty file, which stays the caller's. Returns NULL after a failure. */
label_tiff *label_tiff_new(int fd, const mlp_image *image, int threads, mlp_error *error);

/* Adds the result of a page or a volume, which was measured with keep_runs. */
bool label_tiff_add(label_tiff *t, size_t part, const mlp_result *result, mlp_error *error);

/* Completes the file, after every result has been added. */
bool label_tiff_finish(label_tiff *t, mlp_error *error);

void label_tiff_free(label_tiff *t);
