/* A shape digitized straight to runs: a pixel is set when its centre is inside. Memory follows the
 * outline, not the area. */
#pragma once

#include "study/shapes.h"

typedef struct pose {
    int32_t resolution; /* pixels across the shape's circle */
    double angle;
    mlp_point offset; /* within a pixel */
    double noise;     /* the outline moves across itself by this much, RMS, anew at each pixel */
    uint64_t seed;    /* of that */
} pose;

typedef struct raster {
    int32_t side;
    size_t *row_starts; /* side + 1 places in `bounds` */
    int32_t *bounds;
} raster;

/* Returns false if memory ran out. Free the raster after a failure too. */
bool raster_draw(raster *r, const shape *s, pose p);

/* An mlp_run_source. Rows outside the raster are empty. */
size_t raster_row(void *context, int32_t y, const int32_t **bounds);
void raster_free(raster *r);
