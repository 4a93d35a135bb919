/* libpng, with its errors turned into ours and its warnings kept off the terminal. */
#pragma once

#include "image/image.h"

typedef struct png_stream png_stream;

typedef struct png_layout {
    bool is_interlaced;
    size_t row_size;
    uint64_t data_offset; /* of the first IDAT chunk */
} png_layout;

/* Reads the chunks before the pixels, and describes them in the page and the layout. */
bool png_stream_open(page *p, png_stream **stream, png_layout *layout, mlp_error *error);

/* The next stored row. Those of an interlaced file come pass by pass, and are shorter. */
bool png_stream_read_row(png_stream *stream, uint8_t *row, mlp_error *error);

/* Checks what follows the last row. */
bool png_stream_finish(png_stream *stream, mlp_error *error);
void png_stream_free(png_stream *stream);
