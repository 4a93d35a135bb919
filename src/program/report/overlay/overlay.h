/* The picture of a measured page: mask, polygons, captions and legend. */
#pragma once

#include "report/canvas.h"
#include "report/cells.h"
#include "report/overlay/view.h"

enum { MOST_CAPTION_LINES = 6 };

typedef struct overlay {
    const char *file;
    const mlp_image *image, *underlay; /* the second may be NULL */
    size_t page;                       /* or volume */
    bool has_others;
    const mlp_result *result; /* of a page, measured with view_keep_polygons; of a volume or for
                                 colours, with keep_runs */
    view view;
    const column_list *captions;
    const mlp_column *colour_by; /* or NULL */

    /* For a section through a volume, whose labels are the volume's objects; else NULL. */
    const struct volume_rows *volume;
} overlay;

bool overlay_draw(const overlay *o, picture_format format, text *file, mlp_error *error);

/* Three cuts through a volume, at right angles. It needs no view. */
bool volume_overlay_draw(const overlay *o, picture_format format, text *file, mlp_error *error);
