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
    FILE_NIFTI,
    FILE_GZIP, /* readable if it holds NIfTI */
    FILE_OTHER
} file_format;

typedef struct file_signature {
    file_format format;
    size_t offset, size;
    const char *bytes;
    const char *name, *advice; /* what it is, and for FILE_OTHER, how to convert it */
} file_signature;

#define READABLE_FORMATS "PNG, TIFF, JPEG, GIF, BMP, PBM/PGM/PPM or NIfTI"

/* The first bytes of a file, and zeros after its end. */
typedef struct file_head {
    char bytes[SIGNATURE_SIZE];
    size_t size;
} file_head;

file_head file_head_read(int fd);

/* Returns NULL if the format is unknown. */
const file_signature *signature_of(const file_head *head);

static inline const file_signature *signature_of_file(int fd) {
    file_head head = file_head_read(fd);
    return signature_of(&head);
}

static inline bool signature_is_readable(const file_signature *s) {
    return s && s->format != FILE_OTHER;
}

/* This mark follows the header of a TIFF file that --save-objects wrote. */
#define MARK_OBJECTS "mlp-length objects"
