/* Small images for tests, and their measurements. */
#pragma once

#include "support/testing.h"

typedef struct mask {
    int width, height;
    uint8_t *pixels;
} mask;

typedef struct measured {
    mlp_result *result;
    mlp_object *objects;
    size_t count;
} measured;

mask mask_new(int width, int height);

/* Rows such as "#.#/###": '.' is 0, '#' is 1, and a digit is itself. */
mask mask_drawn(const char *rows);

/* From pixel noise to smooth blobs, with up to `labels` labels that touch. */
mask mask_random(uint64_t *seed, int largest_side, int labels);

/* With semi-axes a and b and turned by `angle`, on pixels of the given height and of width 1. */
mask mask_ellipse(uint64_t *seed, double a, double b, double angle, double pixel_height);

/* One of the eight symmetries, moved by `shift` pixels right and down. */
mask mask_turned(mask m, int symmetry, int shift);

/* 0 outside the image. */
int mask_at(mask m, int x, int y);

/* Every value a label, one thread, all polygons kept. */
mlp_options test_options(void);

measured measure_mask(mask m, mlp_options options);
void measured_free(measured m);

/* A column of a row, which must have been computed. */
double cell_of(measured m, mlp_per per, size_t row, const char *name);

/* Measures a mask that must hold one object, and frees the mask. */
mlp_object only_object(mask m, mlp_options options);

void assert_same_polygon(mlp_polygon a, mlp_polygon b);
