/* Random access to the content of a gzip file. The content is unpacked to a temporary file, but
 * only as far as it has been asked for, so reading a header is cheap. Threads may share a
 * gzip_file. */
#pragma once

#include "image/image.h"

typedef struct gzip_file gzip_file;

/* Returns NULL if memory ran out. */
gzip_file *gzip_file_new(void);

/* Reads exactly `size` bytes of the content of the image's file. */
bool gzip_file_read(gzip_file *g, const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                    mlp_error *error);

/* Unpacks the rest, which verifies the checksum. */
bool gzip_file_verify(gzip_file *g, const mlp_image *image, mlp_error *error);

void gzip_file_free(gzip_file *g);
