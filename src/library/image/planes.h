/* The table of an image's planes: which series, channel, slice and frame each page is, and which
 * pages make up each volume. It is built once, when the image is opened. */
#pragma once

#include "base/array.h"
#include "base/error.h"

/* The slices of one channel and frame. */
typedef struct plane_volume {
    mlp_plane plane;     /* of its first slice */
    size_t first, depth; /* in plane_table.pages */
    bool has_gap;        /* the metadata skips a slice number */
} plane_volume;

typedef struct series_size {
    uint32_t channels, slices, frames;
} series_size;

typedef struct plane_table {
    size_t *pages; /* in order of series, frame, channel and slice */
    ARRAY(plane_volume) volumes;
    ARRAY(series_size) series;
    size_t channel_stretch; /* how many pages of one channel follow each other in the file */
} plane_table;

/* Fills image->planes, and the `plane` of each page, from the pages' places. */
bool planes_list(mlp_image *image, mlp_error *error);

/* Returns the page that holds a plane, or SIZE_MAX if there is none. */
size_t planes_find(const plane_table *t, mlp_plane wanted);

void planes_free(plane_table *t);
