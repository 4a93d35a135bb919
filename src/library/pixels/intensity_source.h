/* The values of an intensity image, for one page of its mask at a time. They are taken as they are
 * stored: nothing is judged. */
#pragma once

#include "image/scan.h"

/* Which pages go with a page of the mask. */
typedef struct intensity_pairing {
    const mlp_image *image;
    size_t planes;  /* how many pages go with each */
    size_t stretch; /* how many pages of one channel follow each other */
    int colours;    /* of each page: 1 or 3 */
} intensity_pairing;

/* `mask` may be NULL. */
bool intensity_pairing_find(intensity_pairing *pairing, const mlp_image *intensity,
                            const mlp_image *mask, mlp_error *error);

/* One page, read from the top down. */
typedef struct intensity_plane {
    page page;
    row_reader *reader; /* NULL if the samples are read where they lie */
    mlp_band samples;
    run_row runs;
    size_t place; /* among the runs */
} intensity_plane;

/* Close it after a failure too. */
bool intensity_plane_open(intensity_plane *t, const intensity_pairing *pairing,
                          const page_entry *frame, size_t mask_page, size_t plane, int workers,
                          mlp_error *error);
bool intensity_plane_go_to_row(intensity_plane *t, int32_t y, mlp_error *error);

/* NaN where a pixel has no value. It is quickest from left to right. */
void intensity_plane_read(intensity_plane *t, int colour, int32_t x, int32_t count, double *values);

void intensity_plane_close(intensity_plane *t);
