/* The mark that tells this program's pictures from other files. Pictures on users' disks carry it,
 * so it stays as it is. */
#pragma once

#include "report/text.h"

/* In a PNG file it is a text chunk, the first after the header. */
#define MARK_KEY "Software"
#define MARK_PICTURE "mlp-length picture"
#define MARK_MASK "mlp-length mask"

typedef enum { UNMARKED, MARKED_PICTURE, MARKED_MASK } picture_mark;

picture_mark picture_mark_of(int fd);
picture_mark picture_mark_at(const char *path);

/* In these it is a comment near the end. */
void picture_mark_svg(text *file);
void picture_mark_pdf(text *file);
