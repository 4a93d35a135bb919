/* The fast path for grey and palette PNGs that are not interlaced. Built only with ISA-L. */
#pragma once

#include "formats/png/png_stream.h"

typedef struct png_fast png_fast;

/* Returns NULL if memory ran out. */
png_fast *png_fast_new(const page *p, const png_layout *layout);
bool png_fast_read(png_fast *f, int32_t rows, run_buffer *out, mlp_error *error);

/* Checks the data's checksum, and the chunks up to the end. */
bool png_fast_finish(png_fast *f, mlp_error *error);
void png_fast_free(png_fast *f);
