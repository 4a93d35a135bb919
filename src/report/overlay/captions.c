#include <math.h>

#include "report/overlay/layers.h"
#include "report/sums.h"

/* Room is booked on a grid of this many picture pixels. */
enum { GRID = 4 };

typedef struct {
    const canvas *canvas;
    const view *view;
    double font_size;
    bool *is_taken;
    size_t columns;
    text number, length;
} captioner;

void text_add_short_length(text *t, double length) {
    if (length == 0 || (length >= 10 && length < 1e12))
        text_format(t, "%.1f", length);
    else
        text_format(t, "%.3g", length);
}

static bool book(const captioner *c, mlp_point centre, mlp_point half) {
    mlp_point size = view_size(c->view);
    if (centre.x < half.x || centre.y < half.y || centre.x + half.x > size.x ||
        centre.y + half.y > size.y)
        return false;
    size_t left = (size_t)((centre.x - half.x) / GRID), top = (size_t)((centre.y - half.y) / GRID);
    size_t width = (size_t)((centre.x + half.x) / GRID) - left + 1;
    size_t bottom = (size_t)((centre.y + half.y) / GRID);
    for (size_t y = top; y <= bottom; y++)
        if (memchr(c->is_taken + y * c->columns + left, true, width))
            return false;
    for (size_t y = top; y <= bottom; y++)
        memset(c->is_taken + y * c->columns + left, true, width);
    return true;
}

static void write_line(const captioner *c, mlp_point at, const char *line, uint32_t colour) {
    cairo_t *cr = c->canvas->cr;
    cairo_move_to(cr, at.x - canvas_text_width(c->canvas, line) / 2, at.y);
    cairo_text_path(cr, line);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.75);
    cairo_set_line_width(cr, c->font_size / 5);
    cairo_stroke(cr);
    canvas_colour(c->canvas, colour);
    canvas_text(c->canvas, at.x, at.y, 0.5, line);
}

/* On the object if it is large enough, and otherwise, in an enlarged view, beside it. */
static bool find_room(const captioner *c, const mlp_object *o, mlp_point low, mlp_point high,
                      mlp_point half, mlp_point *at) {
    mlp_point size = view_size(c->view), centre = view_place(c->view, o->centroid_x, o->centroid_y);
    if (centre.x < low.x || centre.x > high.x || centre.y < low.y || centre.y > high.y)
        centre = (mlp_point){(low.x + high.x) / 2, (low.y + high.y) / 2};
    /* The middle of a ring belongs to whatever lies in its hole. */
    double near_top = low.y + MIN(1.2 * half.y + c->view->cell_height, (high.y - low.y) / 2);
    mlp_point inside = {MIN(MAX(centre.x, half.x), size.x - half.x),
                        MIN(MAX(o->holes ? near_top : centre.y, half.y), size.y - half.y)};
    double gap = c->view->cell_width;
    const mlp_point places[] = {inside,
                                {centre.x, low.y - gap - half.y},
                                {high.x + gap + half.x, centre.y},
                                {centre.x, high.y + gap + half.y},
                                {low.x - gap - half.x, centre.y}};
    bool fits = high.x - low.x >= 1.6 * half.x && high.y - low.y >= 1.6 * half.y;
    for (size_t i = !fits; i < (view_shows_jordan(c->view) ? COUNT_OF(places) : 1); i++)
        if (book(c, *at = places[i], half))
            return true;
    return false;
}

static bool caption_object(void *context, const mlp_object *o, mlp_error *error) {
    captioner *c = context;
    mlp_point size = view_size(c->view), low = view_place(c->view, o->box.x, o->box.y);
    mlp_point high = view_place(c->view, o->box.x + o->box.width, o->box.y + o->box.height);
    low = (mlp_point){MAX(low.x, 0), MAX(low.y, 0)};
    high = (mlp_point){MIN(high.x, size.x), MIN(high.y, size.y)};
    if (high.x <= low.x || high.y <= low.y || MAX(high.x - low.x, high.y - low.y) < c->font_size)
        return true;

    c->number.bytes.count = c->length.bytes.count = 0;
    text_format(&c->number, "#%llu", (unsigned long long)o->number);
    text_add_short_length(&c->length, o->perimeter);
    const char *number = text_string(&c->number), *length = text_string(&c->length);
    double width = MAX(canvas_text_width(c->canvas, number), canvas_text_width(c->canvas, length));
    mlp_point half = {width / 2 + 2, 1.1 * c->font_size}, at;
    if (find_room(c, o, low, high, half, &at)) {
        write_line(c, (mlp_point){at.x, at.y - 0.2 * c->font_size}, number, COLOUR_FAINT_INK);
        write_line(c, (mlp_point){at.x, at.y + 0.9 * c->font_size}, length, COLOUR_INK);
    }
    return !(c->number.has_failed || c->length.has_failed) || fail_memory(error);
}

bool draw_captions(const canvas *sheet, const overlay *o, double font_size, mlp_error *error) {
    mlp_point size = view_size(&o->view);
    captioner c = {sheet, &o->view, font_size, .columns = (size_t)size.x / GRID + 1};
    c.is_taken = calloc(c.columns * ((size_t)size.y / GRID + 1), sizeof *c.is_taken);
    canvas_font(sheet, font_size, false);
    bool ok =
        (c.is_taken || fail_memory(error)) && for_each_object(o->result, caption_object, &c, error);
    free(c.is_taken);
    text_free(&c.number);
    text_free(&c.length);
    return ok;
}
