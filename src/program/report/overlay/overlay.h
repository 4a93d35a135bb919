/* The picture of a measured page: mask, polygons, captions and legend. */
#pragma once

#include "report/canvas.h"
#include "report/cells.h"
#include "report/overlay/view.h"

enum { MOST_CAPTION_LINES = 6 };

typedef struct overlay {
    const char *file;
    const mlp_image *image, *underlay; /* the second may be NULL */
    size_t page;
    const mlp_result *result; /* measured with view_keep_polygons */
    view view;
    const column_list *captions;
} overlay;

bool overlay_draw(const overlay *o, picture_format format, text *file, mlp_error *error);
