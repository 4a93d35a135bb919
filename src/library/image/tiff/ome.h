/* The pixel sizes in an OME-TIFF's XML. A file can hold several images, each with its own. */
#pragma once

#include "base/array.h"
#include "image/calibration.h"

typedef struct ome_size {
    uint64_t directory; /* the first that it holds for, counted from 0 */
    pixel_size size;
} ome_size;

typedef ARRAY(ome_size) ome_sizes;

typedef enum { OME_ABSENT, OME_READ, OME_GARBLED, OME_OUT_OF_MEMORY } ome_outcome;

/* Fills an empty list, which the caller frees whatever the outcome. */
ome_outcome ome_parse(const char *text, ome_sizes *sizes);
pixel_size ome_size_of(const ome_sizes *sizes, uint64_t directory);
