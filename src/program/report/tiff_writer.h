/* Writes a TIFF file of unsigned grey pages from strips that are already compressed with Deflate.
 * libtiff cannot serve here: it writes pages in order, and it rounds a resolution to a float. */
#pragma once

#include "base/error.h"
#include "report/text.h"

typedef struct tiff_page {
    int32_t width, height, strip_rows;
    int bits;
    double pixel_width, pixel_height;
    size_t first_strip; /* the page's strips are added one after the other, from this one on */
} tiff_page;

typedef struct tiff_writer {
    int fd;
    bool is_big;
    uint64_t size;
    ARRAY(uint64_t) strip_offsets, strip_sizes;
} tiff_writer;

/* Writes the header of an empty file, and `mark` right after it. Set `fd` and `is_big` first. */
bool tiff_writer_begin(tiff_writer *w, const char *mark, mlp_error *error);

bool tiff_writer_add_strip(tiff_writer *w, const text *strip, mlp_error *error);

/* Writes the directories. The first one gets the description. */
bool tiff_writer_finish(tiff_writer *w, const tiff_page *pages, size_t count,
                        const char *description, mlp_error *error);

void tiff_writer_free(tiff_writer *w);

/* Returns true if a resolution tag gives this pixel length back to at least 13 digits. */
bool tiff_holds_length(double length);
