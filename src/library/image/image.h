/* An image is a list of pages and a decoder that can turn pieces of one into runs. */
#pragma once

#include "image/calibration.h"
#include "image/pixel_format.h"
#include "image/planes.h"
#include "image/runs.h"

enum { MAX_PAGES = 1000000 };

/* What the file says of a page's position; each from 1, or 0 if it does not say. */
typedef struct page_place {
    uint32_t channel, slice, frame;
    uint32_t series; /* any number that differs between series, and gives their order */
} page_place;

/* ImageJ's calibration of a page's values. Without one, all fields are zero. */
typedef struct value_scale {
    double slope, intercept;
    bool is_curved; /* the function is no straight line, and is not applied */
} value_scale;

typedef struct page_entry {
    int32_t width, height;
    uint64_t directory;      /* TIFF: the offset of its directory */
    uint64_t mask_directory; /* TIFF: of a page that is 0 where this one has no data; or 0 */
    uint64_t shift;    /* how far its pixels lie past the file's start, or those of its directory */
    int channel;       /* TIFF: which sample of each pixel it is */
    pixel_size stated; /* TIFF: as in size_claims */
    const char *size_warning;
    bool is_offset;     /* TIFF: its 16-bit values are stored plus 32768, as ImageJ does */
    value_scale values; /* TIFF: for intensities */
    uint32_t
        slices_in_set; /* of its volume, if OME metadata spreads the image over several files */
    page_place place;
    mlp_plane plane; /* from planes_list */
} page_entry;

static inline page_entry page_entry_of_mask(const page_entry *e) {
    return (page_entry){.width = e->width, .height = e->height, .directory = e->mask_directory};
}

/* An open page. */
typedef struct page {
    const mlp_image *image;
    const page_entry *entry;
    size_t index;
    mlp_image *own_image; /* if the page is a file of its own, `image` is this */
    int workers;
    bool was_scanned;
    bool holds_intensities;           /* so no value is rounded to a label */
    mlp_box window;                   /* a scan may leave out what lies outside it */
    bool (*must_stop)(void *context); /* optional; asked between the rounds of a scan */
    void *stop_context;

    /* Set by the decoder. */
    pixel_format format;
    size_claims size;
    mlp_box content; /* the frame, less any margin that is masked */
    bool is_lossy, is_turned, has_more_frames, has_stray_bytes;
    bool may_be_a_stack;               /* whose pages a writer took for colours */
    int32_t piece_width, piece_height; /* a height of 0: any whole rows, but in order */
    void *state;
} page;

typedef struct decoder {
    /* `close` is called after a failure too. */
    bool (*open)(page *p, mlp_error *error);
    /* Appends the rows of one piece, cut to the frame. Workers may decode at the same time. */
    bool (*decode)(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error);
    void (*close)(page *p);
    /* Optional, in place of `decode`: one row's samples where they lie. Rows go from the top down.
     */
    bool (*samples)(const page *p, int32_t y, mlp_band *row, mlp_error *error);
    void (*free_state)(void *state); /* for an image that has a `state` */
} decoder;

struct mlp_image {
    const decoder *decoder;
    ARRAY(page_entry) pages;
    void *state;            /* the decoder's, for all pages */
    const char *warning;    /* of pages that it hides */
    char *path;             /* for messages; NULL unless the image was opened by its path */
    char volume_fault[200]; /* why its pages are not known to be slices along z, or empty */

    plane_table planes;
    bool names_axes;         /* the metadata says which axis is channels, slices or frames */
    bool samples_are_slices; /* its pages are the samples of a stack that was saved as colours */
    bool has_directions;
    double directions[3][3]; /* of x, y and z in space */
    double origin[3];        /* with has_directions, in the unit of the pixel size */
    mlp_image *as_channels;  /* the same file as an intensity image, if that is read differently */

    int fd; /* a file: a descriptor of its own, or -1 */
    uint64_t size, modified;
    bool splits_channels, has_companion;
    bool colours_are_channels; /* as an intensity image, its samples are no colours */
    bool avoids_fast_png;      /* lets tests compare the two PNG decoders */

    /* Files that are a page each: their paths, and how to open one; NULL after a failure. */
    char **paths;
    mlp_image *(*open_part)(const mlp_image *image, size_t index, mlp_error *error);

    mlp_band_source bands; /* the caller's pixels */
    mlp_band all_rows;     /* where they are, if it gave them all at once */

    mlp_run_source *run_source; /* the caller's runs */
    void *run_context;
};

/* An image without pages; NULL if memory ran out. */
mlp_image *image_new(const decoder *d);

/* Adds a page, and returns its entry, which is valid until the next is added; or NULL. */
page_entry *image_add_page(mlp_image *image, int64_t width, int64_t height, mlp_error *error);

/* Ends a public constructor: lists the planes and hands the image over, or frees it. */
mlp_status image_report(bool ok, mlp_image *image, mlp_image **out, mlp_error *error,
                        mlp_error *callers);

/* Reads exactly `size` bytes of the file. */
bool image_read(const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                mlp_error *error);

/* Fails if the file has been written to since it was opened. */
bool image_check_unchanged(const mlp_image *image, mlp_error *error);

#define fail_claims_too_much(error, entry)                                                         \
    fail(error, MLP_ERROR_DAMAGED,                                                                 \
         "the header claims %d x %d pixels, far more than the file holds, so the file is cut "     \
         "short or damaged; copy or export it again",                                              \
         (entry)->width, (entry)->height)
#define fail_changed(error)                                                                        \
    fail(error, MLP_ERROR_IO,                                                                      \
         "the file changed while being read; measure it again when it is complete")

#define fail_cut_short(error)                                                                      \
    fail(error, MLP_ERROR_DAMAGED, "the file is cut short (truncated); copy or export it again")
#define fail_damaged(error, kind, cause)                                                           \
    fail(error, MLP_ERROR_DAMAGED, "damaged %s file (%.300s); copy or export it again", kind, cause)
