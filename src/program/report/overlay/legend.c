#include <stdio.h>

#include "base/path.h"
#include "report/objects.h"
#include "report/overlay/layers.h"
#include "report/overlay/smoothed_curve.h"
#include "report/quoting.h"

enum { STEPS_PER_LINE = 4 };

static const double LINE_HEIGHT = 1.55;

typedef struct {
    const canvas *canvas;
    double font_size, width, y;
    text line;
} legend;

double legend_height(const overlay *o) {
    int series_lines = (mlp_result_summary(o->result)->levels - 1) / STEPS_PER_LINE + 1;
    return LINE_HEIGHT * (result_is_volume(o->result) ? 4 : 4 + series_lines) + 0.4;
}

/* A line that is too long is set smaller. */
static void write_line(legend *l, uint32_t colour, bool is_bold) {
    const char *line = text_string(&l->line);
    canvas_font_to_fit(l->canvas, l->font_size, is_bold, line, l->width);
    canvas_colour(l->canvas, colour);
    canvas_text(l->canvas, 0, l->y += LINE_HEIGHT * l->font_size, 0, line);
    l->line.bytes.count = 0;
}

static void write_keys(legend *l, const view *v, line_colours colours, bool has_curves,
                       bool can_crop) {
    const canvas *c = l->canvas;
    double y = l->y += LINE_HEIGHT * l->font_size;
    canvas_font(c, l->font_size, false);
    double x = canvas_key(c, 0, y, l->font_size, colours.mlp,
                          has_curves ? "MLP" : "minimum-length polygon (MLP)");
    if (has_curves)
        x = canvas_key(c, x, y, l->font_size, colours.smoothed, "smoothed outline");
    if (view_shows_jordan(v)) {
        x = canvas_key(c, x, y, l->font_size, COLOUR_INNER, "inner polygon");
        canvas_key(c, x, y, l->font_size, COLOUR_OUTER, "outer polygon");
    } else if (can_crop) {
        canvas_colour(c, COLOUR_FAINT_INK);
        canvas_text(c, x, y, 0,
                    v->step > 1 ? "--crop shows small objects and all three polygons"
                                : "--crop shows the inner and outer polygons too");
    }
}

static void write_totals(legend *l, const mlp_result *result) {
    const mlp_summary *summary = mlp_result_summary(result);
    bool is_volume = result_is_volume(result);
    text_add(&l->line, is_volume ? "Total surface area " : "Total perimeter ");
    text_add_short_length(&l->line,
                          mlp_result_total(result, is_volume ? "surface_area" : "perimeter"));
    text_add(&l->line, " ");
    text_add_unit(&l->line, summary->unit);
    text_add(&l->line, is_volume ? "²" : "");
    text_format(&l->line, " in %zu object%s", summary->object_count,
                summary->object_count == 1 ? "" : "s");
    write_line(l, COLOUR_INK, true);
    for (int level = 0; !is_volume && level < summary->levels; level++) {
        text_format(&l->line, "%s%d:  ", level % STEPS_PER_LINE ? "      " : "MLP at grid step ",
                    1 << level);
        text_add_short_length(&l->line, total_at_level(result, "mlp_length", level));
        if ((level + 1) % STEPS_PER_LINE == 0 || level + 1 == summary->levels)
            write_line(l, COLOUR_INK, false);
    }
}

static void write_source(legend *l, const overlay *o, const char *source) {
    text_add_visible(&l->line, *path_name(o->file) ? path_name(o->file) : o->file);
    text_add(&l->line, source);
    write_line(l, COLOUR_FAINT_INK, false);
}

/* In an image of instances, a bare number could be taken for either the object or its label. */
static void write_caption_key(legend *l, const column_list *captions) {
    for (size_t i = 0; i < captions->count; i++) {
        const char *name = captions->items[i]->name;
        text_add(&l->line, i ? "; " : "Captions: ");
        text_add(&l->line, strcmp(name, "object") == 0  ? "#object (in raster order, not the label)"
                           : strcmp(name, "label") == 0 ? "label (the stored value)"
                                                        : name);
    }
    write_line(l, COLOUR_FAINT_INK, false);
}

bool draw_legend(const canvas *c, const overlay *o, double font_size, double width,
                 const char *source, mlp_error *error) {
    bool has_curves;
    if (!overlay_has_smoothed_curves(o, &has_curves, error))
        return false;
    legend l = {c, font_size, width, 0.4 * font_size};
    write_totals(&l, o->result);
    bool is_volume = result_is_volume(o->result);
    write_keys(&l, is_volume ? &(view){0} : &o->view, line_colours_of(o), has_curves, !is_volume);
    write_caption_key(&l, o->captions);
    write_source(&l, o, source);
    bool ok = !l.line.has_failed || fail_memory(error);
    text_free(&l.line);
    return ok;
}
