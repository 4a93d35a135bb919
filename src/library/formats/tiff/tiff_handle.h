/* libtiff on an image's file. Each handle has its own position and its own error handlers, so
 * that threads can work side by side and nothing reaches the terminal. */
#pragma once

#include <tiffio.h>

#include "image/image.h"

/* The most that one tile, or one strip that must be decoded whole, may hold. */
enum { MAX_CHUNK_BYTES = 1 << 29 };

/* A handle of zeros is closed. An open handle must not be moved. */
typedef struct tiff_handle {
    TIFF *tiff;
    const mlp_image *image;
    uint64_t directory, position;
    uint8_t magic[4];
    uint8_t nearby[1024]; /* libtiff reads a directory in many small pieces */
    uint64_t nearby_start, nearby_end;
    bool is_decoding; /* most warnings then mean made-up pixels */
    bool has_failed, read_past_end;
    char complaint[200]; /* libtiff's first */
} tiff_handle;

/* Opens the directory at that offset, or the first if it is 0. */
bool tiff_handle_open(tiff_handle *h, const mlp_image *image, uint64_t directory, mlp_error *error);

/* Returns whether a call went well, given what it returned and what libtiff has said since. */
bool tiff_handle_check(const tiff_handle *h, bool returned_ok, mlp_error *error);

/* A tag of type SHORT, or `otherwise` if it is absent. */
uint16_t tiff_short(const tiff_handle *h, uint32_t tag, uint16_t otherwise);
uint32_t tiff_long(const tiff_handle *h, uint32_t tag, uint32_t otherwise);

/* Returns the ImageDescription, which is empty if there is none. */
const char *tiff_description(const tiff_handle *h);
void tiff_handle_close(tiff_handle *h);
