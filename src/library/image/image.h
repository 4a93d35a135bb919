/* An image is a list of pages and a decoder that can turn pieces of one into runs. */
#pragma once

#include "image/calibration.h"
#include "image/pixel_format.h"
#include "image/runs.h"

enum { MAX_PAGES = 1000000 };

/* Where a page is in a stack of several dimensions; each from 1, or 0 if the file does not say. */
typedef struct page_place {
    uint32_t channel, slice, frame;
} page_place;

typedef struct page_entry {
    int32_t width, height;
    uint64_t directory; /* TIFF: the offset of its directory */
    uint64_t shift;     /* TIFF: how far its pixels lie past those that the directory names */
    int channel;        /* TIFF: which sample of each pixel it is */
    pixel_size stated;  /* by ImageJ or OME */
    page_place place;
} page_entry;

/* An open page. */
typedef struct page {
    const mlp_image *image;
    const page_entry *entry;
    int lanes;
    bool was_scanned;

    /* Set by the decoder. */
    pixel_format format;
    pixel_size by_dpi;
    const char *warning;
    int32_t piece_width, piece_height; /* a height of 0: any whole rows, but in order */
    void *state;
} page;

typedef struct decoder {
    /* `close` is called after a failure too. */
    bool (*open)(page *p, mlp_error *error);
    /* Appends the rows of one piece, cut to the frame. Lanes may decode at the same time. */
    bool (*decode)(const page *p, mlp_box piece, int lane, run_buffer *out, mlp_error *error);
    void (*close)(page *p);
} decoder;

struct mlp_image {
    const decoder *decoder;
    ARRAY(page_entry) pages;
    const char *warning;

    int fd; /* a file: a descriptor of its own, or -1 */
    uint64_t size;
    bool avoids_fast_png; /* lets tests compare the two PNG decoders */

    const uint8_t *pixels; /* the caller's pixels */
    ptrdiff_t stride;
    mlp_sample_type sample_type;

    mlp_run_source *run_source; /* the caller's runs */
    void *run_context;
};

/* An image without pages; NULL if memory ran out. */
mlp_image *image_new(const decoder *d);

/* Adds a page if it is within the limits, and points *entry at it until the next is added. */
bool image_add_page(mlp_image *image, int64_t width, int64_t height, page_entry **entry,
                    mlp_error *error);

/* Ends a public constructor: hands the image over, or frees it. */
mlp_status image_report(bool ok, mlp_image *image, mlp_image **out, const mlp_error *error,
                        mlp_error *callers);

/* Reads exactly `size` bytes of the file. */
bool image_read(const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                mlp_error *error);

#define fail_cut_short(error)                                                                      \
    fail(error, MLP_ERROR_DAMAGED, "the file is cut short (truncated); copy or export it again")
#define fail_damaged(error, kind, cause)                                                           \
    fail(error, MLP_ERROR_DAMAGED, "damaged %s file (%.300s); copy or export it again", kind, cause)
