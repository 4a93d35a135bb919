/* How the pixels of one TIFF directory are stored. A chunk is a strip or a tile. */
#pragma once

#include "formats/tiff/tiff_handle.h"

enum { MAX_PLANES = 4, MAX_SAMPLES = 256 };

typedef enum {
    READ_RAW,      /* uncompressed strips: any rows, straight from the file */
    READ_CHUNKS,   /* whole chunks, in parallel */
    READ_SCANLINES /* compressed strips too large for that: row by row, in order */
} tiff_access;

typedef struct tiff_layout {
    pixel_format format;
    int channels; /* more than 1 if its samples are not a colour, and so are pages of their own */
    int plane_count;
    uint16_t planes[MAX_PLANES]; /* the stored planes that make up a pixel */
    tiff_access access;
    bool is_tiled;
    int32_t chunk_width, chunk_height;
    size_t row_size; /* of one plane of a chunk */
} tiff_layout;

/* Describes the handle's directory, refusing what cannot be read, and readies it for decoding. */
bool tiff_layout_read(tiff_handle *h, const page_entry *entry, tiff_layout *layout,
                      mlp_error *error);

/* Returns whether every chunk lies within the file. */
bool tiff_layout_check_chunks(const tiff_handle *h, const page_entry *entry,
                              const tiff_layout *layout, mlp_error *error);

/* Writers may leave out a chunk that holds only zeros, or only their value for no data. */
bool tiff_chunk_is_absent(const tiff_handle *h, uint32_t chunk);
