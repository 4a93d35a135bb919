/* Buffered reading from one place in an image's file onwards. */
#pragma once

#include "image/image.h"

typedef struct file_cursor {
    const mlp_image *image;
    uint64_t position;
    size_t next, end; /* the unread part of the buffer */
    uint8_t buffer[1 << 15];
} file_cursor;

void file_cursor_init(file_cursor *c, const mlp_image *image, uint64_t position);

/* Reads exactly `size` bytes. */
bool file_cursor_read(file_cursor *c, uint8_t *bytes, size_t size, mlp_error *error);
