#include "report/overlay/layers.h"

static bool is_calibrated(const overlay *o) {
    return strcmp(mlp_result_summary(o->result)->unit, "px") != 0;
}

bool sheet_begin(sheet *s, const overlay *o, mlp_point size, picture_format format, text *file,
                 mlp_error *error) {
    double font_size = round(MAX(15, size.x / 66)), margin = font_size;
    double bars =
        (is_calibrated(o) ? SCALE_BAR_HEIGHT : 0) + (o->colour_by ? COLOUR_BAR_HEIGHT : 0);
    *s = (sheet){.overlay = o,
                 .size = size,
                 .font_size = font_size,
                 .width = MAX(size.x, LEGEND_WIDTH * font_size),
                 .bar_height = round(bars * font_size)};
    s->canvas =
        canvas_new(format, (int)(s->width + 2 * margin),
                   (int)(size.y + s->bar_height + 2 * margin + legend_height(o) * font_size), file);
    cairo_save(s->canvas.cr);
    cairo_translate(s->canvas.cr, margin + floor((s->width - size.x) / 2), margin);
    return !o->colour_by || colour_scale_read(&s->colours, o->result, o->colour_by, error);
}

bool sheet_finish(sheet *s, bool ok, const char *source, mlp_error *error) {
    const overlay *o = s->overlay;
    canvas *c = &s->canvas;
    cairo_restore(c->cr);
    cairo_translate(c->cr, s->font_size, s->font_size + s->size.y);
    ok = ok && (!is_calibrated(o) ||
                draw_scale_bar(c, o, s->font_size, (s->width + s->size.x) / 2, error));
    cairo_translate(c->cr, 0, s->bar_height);
    ok = ok && (!o->colour_by || draw_colour_bar(c, &s->colours, s->font_size, error));
    ok = ok && draw_legend(c, o, s->font_size, s->width, source, error);
    free(s->colours.values);
    mlp_error ignored;
    return canvas_finish(c, ok ? error : &ignored) && ok;
}

bool draw_panel(const canvas *c, const overlay *o, const colour_scale *colours, double font_size,
                mlp_error *error) {
    mlp_point size = view_size(&o->view);
    cairo_save(c->cr);
    cairo_rectangle(c->cr, -0.5, -0.5, size.x + 1, size.y + 1);
    cairo_set_line_width(c->cr, 1);
    canvas_colour(c, COLOUR_FAINT_INK);
    cairo_stroke(c->cr);
    cairo_rectangle(c->cr, 0, 0, size.x, size.y);
    cairo_clip(c->cr);
    cairo_surface_t *backdrop = backdrop_new(o, o->colour_by ? colours : NULL, error);
    bool ok = backdrop && draw_polygons(c, o, backdrop, error) &&
              draw_captions(c, o, MIN(font_size, 18), error);
    cairo_surface_destroy(backdrop);
    cairo_restore(c->cr);
    return ok;
}
