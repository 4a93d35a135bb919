#include <math.h>

#include "report/overlay/layers.h"
#include "report/quoting.h"

/* The bar is a round length of at most this share of the picture's width. */
static const double LARGEST_SHARE = 0.25;

bool draw_scale_bar(const canvas *c, const overlay *o, double font_size, double right,
                    mlp_error *error) {
    const mlp_summary *summary = mlp_result_summary(o->result);
    double per_unit = o->view.cell_width / (o->view.step * summary->pixel_width);
    double length = round_down_to_1_2_5(LARGEST_SHARE * view_size(&o->view).x / per_unit);
    text label = {0};
    text_format(&label, "%g ", length);
    if (length == 1)
        text_add_visible(&label, summary->unit);
    else
        text_add_unit(&label, summary->unit);

    canvas_colour(c, COLOUR_INK);
    cairo_rectangle(c->cr, right, round(0.6 * font_size), -length * per_unit, round(font_size / 3));
    cairo_fill(c->cr);
    canvas_font(c, font_size, false);
    canvas_text(c, right - length * per_unit - font_size / 2, 1.15 * font_size, 1,
                text_string(&label));
    bool ok = !label.has_failed || fail_memory(error);
    text_free(&label);
    return ok;
}
