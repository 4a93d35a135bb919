/* The headers of a BMP file, from OS/2's first to Windows' fifth. */
#pragma once

#include "image/image.h"

typedef struct bmp_header {
    int64_t width, height;
    bool is_top_down, has_runs;
    int bits;          /* of a pixel */
    uint32_t masks[4]; /* past 8 bits: where red, green, blue and alpha are */
    uint64_t data_offset, stride;
    pixel_format format; /* of a palette's pixels as stored, and of others as 8-bit colours */
    pixel_size by_dpi;
} bmp_header;

bool bmp_header_read(const mlp_image *image, bmp_header *h, mlp_error *error);
