/* Grey PNG files built by hand, so that tests choose every filter byte and chunk boundary. */
#pragma once

#include "report/text.h"

typedef struct png_recipe {
    int width, height, bits;
    const uint8_t *filtered; /* each row after its filter byte */
    size_t size;
    size_t chunk_size; /* of the IDAT chunks */
} png_recipe;

text png_make(png_recipe recipe);

/* The same around a zlib stream that is already made, or is rubbish. */
text png_wrap(png_recipe recipe);

/* An image of a file with these bytes; NULL if it is refused. */
mlp_image *image_of_bytes(const text *file);

/* Decodes a file with libpng or with the fast path. False if that refuses it. */
bool png_runs(const text *file, bool by_libpng, text *runs);
