/* The values of an intensity image, for one page of its mask at a time. They are taken as they are
 * stored: nothing is judged. */
#pragma once

#include "image/scan.h"

/* Which pages go with a page of the mask. */
typedef struct tone_pairing {
    const mlp_image *image;
    size_t planes;  /* how many pages go with each */
    size_t stretch; /* how many pages of one channel follow each other */
    int colours;    /* of each page: 1 or 3 */
} tone_pairing;

/* `mask` may be NULL. */
bool tone_pairing_find(tone_pairing *pairing, const mlp_image *intensity, const mlp_image *mask,
                       mlp_error *error);

/* One page, read from the top down. */
typedef struct tone_plane {
    page page;
    row_reader *reader; /* NULL if the samples are read where they lie */
    mlp_band samples;
    run_row runs;
    size_t place; /* among the runs */
} tone_plane;

/* Close it after a failure too. */
bool tone_plane_open(tone_plane *t, const tone_pairing *pairing, const page_entry *frame,
                     size_t mask_page, size_t plane, int lanes, mlp_error *error);
bool tone_plane_go_to_row(tone_plane *t, int32_t y, mlp_error *error);

/* NaN where a pixel has no value. It is quickest from left to right. */
void tone_plane_read(tone_plane *t, int colour, int32_t x, int32_t count, double *values);

void tone_plane_close(tone_plane *t);
