/* The layers of an overlay, from the bottom up. All but the legend draw in the view's
 * coordinates. */
#pragma once

#include "report/overlay/overlay.h"

/* The mask or the photograph, in a new surface of the view's size; NULL after a failure. */
cairo_surface_t *backdrop_new(const overlay *o, mlp_error *error);

/* Shows the backdrop, and the polygons over it. */
bool draw_polygons(const canvas *c, const overlay *o, cairo_surface_t *backdrop, mlp_error *error);

/* A line for each of the caption columns, where there is room. */
bool draw_captions(const canvas *c, const overlay *o, double font_size, mlp_error *error);

/* Under the picture, ending at `right`. Its height is in font sizes. */
bool draw_scale_bar(const canvas *c, const overlay *o, double font_size, double right,
                    mlp_error *error);
#define SCALE_BAR_HEIGHT 1.1

/* In font sizes. */
double legend_height(const overlay *o);
enum { LEGEND_WIDTH = 50 };

bool draw_legend(const canvas *c, const overlay *o, double font_size, double width,
                 mlp_error *error);

/* One decimal, or three significant digits for a small length. */
void text_add_short_length(text *t, double length);
