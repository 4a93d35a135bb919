/* The header of a NIfTI-1 or NIfTI-2 file, as nifti1.h and nifti2.h of the standard define it. */
#pragma once

#include "image/image.h"

enum { NIFTI_1_SIZE = 348, NIFTI_2_SIZE = 540 };

typedef struct nifti_header {
    int64_t width, height, slices, frames; /* `frames` counts all the axes after k */
    int64_t times, channels;               /* the first two of those axes */
    pixel_format format;                   /* of the stored values */
    uint64_t data_offset;
    bool is_scaled;
    double slope, intercept;
    pixel_size size;
    const char *size_warning; /* why the size may be wrong, or NULL */
    bool has_directions;
    double directions[3][3]; /* unit vectors along i, j and k */
    double origin[3];
} nifti_header;

/* Returns the size of the header that starts with these four bytes, or 0 if it is not NIfTI. */
size_t nifti_header_size(const uint8_t first[4]);

/* `bytes` holds nifti_header_size(bytes) bytes. */
bool nifti_header_parse(const uint8_t *bytes, nifti_header *h, mlp_error *error);
