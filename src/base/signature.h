/* File formats, known by their first bytes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SIGNATURE_SIZE = 352 };

typedef enum {
    FILE_PNG,
    FILE_TIFF,
    FILE_JPEG,
    FILE_GIF,
    FILE_BMP,
    FILE_NETPBM,
    FILE_OTHER
} file_format;

typedef struct file_signature {
    file_format format;
    size_t offset, size;
    const char *bytes;
    const char *name, *advice; /* what it is, and for FILE_OTHER, how to convert it */
} file_signature;

#define READABLE_FORMATS "PNG, TIFF, JPEG, GIF, BMP or PBM/PGM/PPM"

/* NULL if it is none that is known. */
const file_signature *signature_of_file(int fd);

static inline bool signature_is_readable(const file_signature *s) {
    return s && s->format != FILE_OTHER;
}
