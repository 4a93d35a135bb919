/* The values of an intensity image, for one page of its mask at a time. They are taken as they are
 * stored, or as the file's calibration scales them. */
#pragma once

#include "pixels/pairing.h"

/* ImageJ calibrates only whole numbers of up to 16 bits. */
static inline bool page_has_scaled_values(const page *p) {
    return p->entry->values.slope != 0 && p->format.kind != PIXEL_REAL &&
           p->format.kind != PIXEL_COLOUR && p->format.bits <= 16;
}

/* One page, read from the top down. */
typedef struct intensity_plane {
    const pairing *pairing;
    size_t plane; /* among those that the pairing has for a page of the mask */
    page page;
    row_reader *reader; /* NULL if the samples are read where they lie */
    mlp_band samples;
    run_row runs;
    size_t place; /* among the runs */
} intensity_plane;

/* Set `pairing` and `plane` first. Close the plane after a failure too. */
bool intensity_plane_open(intensity_plane *source, size_t mask_page, int workers, mlp_error *error);
bool intensity_plane_go_to_row(intensity_plane *plane, int32_t y, mlp_error *error);

/* NaN where a pixel has no value. It is quickest from left to right. */
void intensity_plane_read(intensity_plane *plane, int colour, int32_t x, int32_t count,
                          double *values);

void intensity_plane_close(intensity_plane *plane);
