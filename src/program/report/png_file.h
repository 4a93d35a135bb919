/* PNG files, made in memory and marked as ours. */
#pragma once

#include "base/error.h"
#include "report/text.h"

typedef enum {
    PNG_FILE_MASK,   /* 8-bit grey */
    PNG_FILE_PICTURE /* rows as cairo holds them, saved as RGB */
} png_file_kind;

typedef const uint8_t *png_row_source(void *context, int32_t y);

bool png_file_encode(png_file_kind kind, int32_t width, int32_t height, png_row_source *rows,
                     void *context, text *out, mlp_error *error);

void png_file_add_chunk(text *out, const char name[4], const void *body, size_t size);
