/* What the estimates of a page take for noise. */
#pragma once

#include "advice/notes.h"
#include "estimate/enlargement.h"

/* A zeroed one takes the mask as it is. */
typedef struct smoothing {
    source_grid grid; /* if it has lines, the estimates are made on it */
    double sigma;     /* if not 0, of the filter along each contour, in that grid's steps */
    double amount;    /* both, as the PIXELS of --smooth */
} smoothing;

/* The signs of noise on a page. They are whole numbers, so any order of adding gives the same. */
typedef struct noise_signs {
    int64_t wiggles, length, pixels;
} noise_signs;

/* Takes in a contour: its wiggles, its MLP's length in pixels, and the pixels that it adds. */
static inline void noise_signs_add(noise_signs *signs, size_t wiggles, double length,
                                   int64_t pixels) {
    /* A clean corner may make one. */
    signs->wiggles += wiggles > 0 ? (int64_t)wiggles - 1 : 0;
    signs->length += (int64_t)(length + 0.5);
    signs->pixels += pixels;
}

/* The size of a pixel as the estimates see it. */
mlp_point smoothing_step(const smoothing *s, mlp_point pixel);

/* Sets the filter for an amount in pixels. Drops the grid if the amount is too small to call its
 * cells noise. */
void smoothing_set_amount(smoothing *s, double amount);

/* The amount that suits a page, from signs found on the grid in hand; 0 for a clean page. */
double smoothing_choose_amount(const smoothing *s, noise_signs signs);

/* For --smooth auto: what it has chosen. */
void smoothing_report(const smoothing *s, notes *remarks);

/* Without --smooth: whether the page would need it. */
void smoothing_advise(const source_grid *grid, noise_signs signs, notes *remarks);
