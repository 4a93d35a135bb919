/* The mark that tells the program's own files from others. Files on users' disks carry it, so it
 * stays as it is. */
#pragma once

#include "base/signature.h"

/* In a PNG file the mark is a text chunk, the first after the header. */
#define MARK_KEY "Software"
#define MARK_PICTURE "mlp-length picture"
#define MARK_MASK "mlp-length mask"

/* base/signature.h has MARK_OBJECTS, because the library reads that too. */

typedef enum { UNMARKED, MARKED_PICTURE, MARKED_MASK, MARKED_OBJECTS } own_mark;

/* These return the mark of a PNG or TIFF file. */
own_mark own_mark_in(const file_head *head);
own_mark own_mark_at(const char *path);
