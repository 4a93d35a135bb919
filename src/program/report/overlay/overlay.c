#include "report/overlay/layers.h"

#include <math.h>

bool overlay_draw(const overlay *given, picture_format format, text *file, mlp_error *error) {
    overlay o = *given;
    const mlp_summary *summary = mlp_result_summary(o.result);
    view_fit_pixels(&o.view, summary->pixel_width, summary->pixel_height);
    mlp_point size = view_size(&o.view);
    double font_size = round(MAX(15, size.x / 66)), margin = font_size;
    double width = MAX(size.x, LEGEND_WIDTH * font_size);
    bool is_calibrated = strcmp(summary->unit, "px") != 0;
    double bar_height = is_calibrated ? round(SCALE_BAR_HEIGHT * font_size) : 0;
    canvas c =
        canvas_new(format, (int)(width + 2 * margin),
                   (int)(size.y + bar_height + 2 * margin + legend_height(&o) * font_size), file);

    cairo_save(c.cr);
    cairo_translate(c.cr, margin + floor((width - size.x) / 2), margin);
    cairo_rectangle(c.cr, -0.5, -0.5, size.x + 1, size.y + 1);
    cairo_set_line_width(c.cr, 1);
    canvas_colour(&c, COLOUR_FAINT_INK);
    cairo_stroke(c.cr);
    cairo_rectangle(c.cr, 0, 0, size.x, size.y);
    cairo_clip(c.cr);
    cairo_surface_t *backdrop = backdrop_new(&o, error);
    bool ok = backdrop && draw_polygons(&c, &o, backdrop, error) &&
              draw_captions(&c, &o, MIN(font_size, 18), error);
    cairo_surface_destroy(backdrop);
    cairo_restore(c.cr);

    cairo_translate(c.cr, margin, margin + size.y);
    ok = ok && (!is_calibrated || draw_scale_bar(&c, &o, font_size, (width + size.x) / 2, error));
    cairo_translate(c.cr, 0, bar_height);
    ok = ok && draw_legend(&c, &o, font_size, width, error);
    mlp_error ignored;
    return canvas_finish(&c, ok ? error : &ignored) && ok;
}
