/* A directory's tags as they are stored. libtiff rounds fractions to floats, which would show in
 * the seventh digit of every length; it drops values that it does not expect; and how it hands over
 * GeoTIFF's tags depends on its release. */
#pragma once

#include "formats/tiff/tiff_handle.h"

/* This struct starts as zeros, and can be reused for each directory. */
typedef struct tiff_tags {
    const mlp_image *image;
    bool is_big_endian;
    size_t word; /* the size of an offset */
    ARRAY(uint8_t) entries;
    uint64_t next_directory; /* 0 after the last */
} tiff_tags;

bool tiff_tags_read(tiff_tags *t, const tiff_handle *h, mlp_error *error);

/* Reads the directory at an offset, into tags that have been read from the same file before. */
bool tiff_tags_read_at(tiff_tags *t, uint64_t directory, mlp_error *error);

/* Returns true if two directories of one sample differ only in where their data lies, as far as the
 * list of pages goes. Neither may have a description. */
bool tiff_tags_are_alike(const tiff_tags *a, const tiff_tags *b);

/* Returns one of a tag's numbers, or NaN if the tag lacks it. */
double tiff_tags_number(const tiff_tags *t, uint16_t tag, size_t index);

/* Returns whether the tag is there, and is text. Long text is cut off. */
bool tiff_tags_text(const tiff_tags *t, uint16_t tag, char *text, size_t capacity);

/* Pixels per unit; 0 across if that is not given. */
typedef struct tiff_density {
    double across, down;
    const char *unit; /* NULL if it is none, or unknown */
    bool has_unit_tag;
} tiff_density;

tiff_density tiff_tags_density(const tiff_tags *t);
void tiff_tags_free(tiff_tags *t);
