/* What is known of a contour, or summed over several. */
#pragma once

#include "digitize/contour.h"

/* A contour whose polygons the caller wants. */
typedef struct kept_contour {
    mlp_contour polygons; /* first, so that its `next` leads to the next kept_contour */
    contour cracks;       /* if its Jordan digitizations are wanted */
} kept_contour;

/* Only the first `levels` lengths are stored, so arrays of these go by figures_size(). */
typedef struct figures {
    moments moments;
    mlp_box box;
    kept_contour *kept;
    double perimeter;
    double lengths[];
} figures;

static inline size_t figures_size(int levels) {
    return sizeof(figures) + (size_t)levels * sizeof(double);
}

static inline figures *figures_at(void *array, size_t index, int levels) {
    return (figures *)((double *)array + index * (figures_size(levels) / sizeof(double)));
}
