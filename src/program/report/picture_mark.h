/* The mark that tells this program's pictures from other files, and the seal that tells whether one
 * has been edited since. Pictures on users' disks carry them, so they stay as they are. */
#pragma once

#include "base/signature.h"
#include "report/text.h"

/* In a PNG file the mark is a text chunk, the first after the header. */
#define MARK_KEY "Software"
#define MARK_PICTURE "mlp-length picture"
#define MARK_MASK "mlp-length mask"

/* In a TIFF file of objects, it follows the header. */
#define MARK_OBJECTS "mlp-length objects"

typedef enum { UNMARKED, MARKED_PICTURE, MARKED_MASK, MARKED_OBJECTS } picture_mark;

/* Of a PNG or TIFF file. */
picture_mark picture_mark_in(const file_head *head);
picture_mark picture_mark_at(const char *path);

/* Adds the seal to a finished PNG, SVG or PDF file: a checksum of all the rest. */
void picture_seal(text *file);

/* Whether the file is byte for byte a sealed one. */
bool picture_is_intact(const char *path);
