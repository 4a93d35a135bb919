/* The layers of an overlay, from the bottom up. All but the legend draw in the view's
 * coordinates. */
#pragma once

#include "report/overlay/colour_scale.h"
#include "report/overlay/overlay.h"

/* The rows of a volume, for the objects of a section through it. */
typedef struct volume_rows {
    const mlp_result *result;
    size_t *by_number;
} volume_rows;

/* The result that has the measurements, and the row there of the object at `index`. */
static inline const mlp_result *overlay_table(const overlay *o) {
    return o->volume ? o->volume->result : o->result;
}

static inline size_t overlay_row(const overlay *o, const mlp_object *object, size_t index) {
    return o->volume ? o->volume->by_number[object->label.as.u] : index;
}

/* The page of the underlay that goes with one of the mask. Of several channels, it is the first. */
bool underlay_page(const overlay *o, size_t mask_page, size_t *page, mlp_error *error);

/* The frame and all within it, with its corner at the origin. `colours` may be NULL. */
bool draw_panel(const canvas *c, const overlay *o, const colour_scale *colours, double font_size,
                mlp_error *error);

/* A sheet for pictures that take `size`, with all that goes under them. */
typedef struct sheet {
    canvas canvas;
    const overlay *overlay;
    colour_scale colours;
    mlp_point size;
    double font_size, width, bar_height;
} sheet;

/* Leaves the origin at the pictures' corner. Finish it after a failure too; `source` ends the
 * legend. */
bool sheet_begin(sheet *s, const overlay *o, mlp_point size, picture_format format, text *file,
                 mlp_error *error);
bool sheet_finish(sheet *s, bool ok, const char *source, mlp_error *error);

/* The mask or the photograph, in a new surface of the view's size; NULL after a failure. */
cairo_surface_t *backdrop_new(const overlay *o, const colour_scale *colours, mlp_error *error);

typedef struct line_colours {
    uint32_t mlp, smoothed;
} line_colours;

/* A photograph is often dark, so it gets lighter lines than a mask. */
static inline line_colours line_colours_of(const overlay *o) {
    return o->underlay ? (line_colours){0xffc000, 0xff70ff}
                       : (line_colours){COLOUR_MLP, COLOUR_SMOOTHED};
}

/* Shows the backdrop, and the polygons over it. */
bool draw_polygons(const canvas *c, const overlay *o, cairo_surface_t *backdrop, mlp_error *error);

/* A line for each of the caption columns, where there is space. */
bool draw_captions(const canvas *c, const overlay *o, double font_size, mlp_error *error);

/* Under the picture, ending at `right`. Its height is in font sizes. */
bool draw_scale_bar(const canvas *c, const overlay *o, double font_size, double right,
                    mlp_error *error);
#define SCALE_BAR_HEIGHT 1.1

/* Returns the legend's height, in font sizes. */
double legend_height(const overlay *o);
enum { LEGEND_WIDTH = 50 };

bool draw_legend(const canvas *c, const overlay *o, double font_size, double width,
                 const char *source, mlp_error *error);

/* One decimal, or three significant digits for a small length. */
void text_add_short_length(text *t, double length);
