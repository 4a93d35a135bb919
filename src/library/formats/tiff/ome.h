/* What an OME-TIFF's XML says of the file's directories. It can describe several images, each with
 * its own pixel size, and their planes can be spread over several files. */
#pragma once

#include "image/image.h"

enum { OME_Z, OME_C, OME_T, OME_AXES };

typedef struct ome_image {
    uint64_t width, height; /* 0 if not given */
    pixel_size size;
    uint64_t extents[OME_AXES]; /* in planes, so a channel of several samples counts once */
    uint8_t order[OME_AXES];    /* the fastest axis first */
    uint64_t samples;           /* in a plane */
} ome_image;

/* Planes of one image in directories that follow each other. */
typedef struct ome_block {
    uint64_t directory, count; /* counted from 0 */
    uint64_t firsts[OME_AXES];
    size_t image;
    uint64_t file; /* a hash of its UUID; 0 if it names none, and so is this file */
} ome_block;

/* This struct starts as zeros. */
typedef struct ome_document {
    ARRAY(ome_image) images;
    ARRAY(ome_block) blocks; /* those of this file, in order of directory */
    bool has_one_size;       /* for all its images */
    bool is_in_companion;    /* the metadata is in another file */
    bool has_other_files;    /* they hold some of the planes */
    bool has_modulo_along_z; /* another axis is folded into z */
} ome_document;

typedef enum { OME_ABSENT, OME_READ, OME_GARBLED, OME_OUT_OF_MEMORY } ome_outcome;

/* Fills an empty document, which the caller frees whatever the outcome. */
ome_outcome ome_parse(const char *text, ome_document *d);

/* The image that a directory belongs to, or NULL if that is not known. Sets *place, for the first
 * sample, if that is known too. */
const ome_image *ome_image_of(const ome_document *d, uint64_t directory, page_place *place);
void ome_free(ome_document *d);
