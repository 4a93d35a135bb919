#include <math.h>

#include "report/objects.h"
#include "report/overlay/layers.h"
#include "report/quoting.h"

/* Space is reserved on a grid of this many picture pixels. */
enum { GRID = 4 };

static const double LINE_HEIGHT = 1.1;

/* A caption goes on its object, or else beside it where it cannot be taken for another's. */
enum { PASS_INSIDE, PASS_KEEP_CLEAR, PASS_BESIDE };

typedef struct {
    const canvas *canvas;
    const overlay *overlay;
    const view *view;
    double font_size;
    bool *is_taken;
    size_t columns;
    text lines[MOST_CAPTION_LINES];
    ARRAY(double) crossings;
    int pass;
    bool *is_done; /* for each object */
    size_t index;
} captioner;

void text_add_short_length(text *t, double length) {
    if (length == 0 || (length >= 10 && length < 1e12))
        text_format(t, "%.1f", length);
    else
        text_format(t, "%.3g", length);
}

typedef struct {
    size_t left, top, width, bottom;
} grid_box;

static grid_box grid_box_of(mlp_point low, mlp_point high) {
    size_t left = (size_t)(low.x / GRID);
    return (grid_box){left, (size_t)(low.y / GRID), (size_t)(high.x / GRID) - left + 1,
                      (size_t)(high.y / GRID)};
}

static void take(const captioner *c, grid_box box) {
    for (size_t y = box.top; y <= box.bottom; y++)
        memset(c->is_taken + y * c->columns + box.left, true, box.width);
}

static bool reserve_space(const captioner *c, mlp_point centre, mlp_point half) {
    mlp_point size = view_size(c->view);
    mlp_point low = {centre.x - half.x, centre.y - half.y},
              high = {centre.x + half.x, centre.y + half.y};
    if (low.x < 0 || low.y < 0 || high.x > size.x || high.y > size.y)
        return false;
    grid_box box = grid_box_of(low, high);
    for (size_t y = box.top; y <= box.bottom; y++)
        if (memchr(c->is_taken + y * c->columns + box.left, true, box.width))
            return false;
    take(c, box);
    return true;
}

static void write_line(const captioner *c, mlp_point at, const char *line, uint32_t colour) {
    cairo_t *cr = c->canvas->cr;
    cairo_move_to(cr, at.x - canvas_text_width(c->canvas, line) / 2, at.y);
    canvas_text_path(c->canvas, line);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, c->font_size / 3);
    cairo_stroke(cr);
    canvas_colour(c->canvas, colour);
    canvas_text(c->canvas, at.x, at.y, 0.5, line);
}

static int compare_reals(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The widest visible stretch of level y within the object's MLP: its middle, and its width. */
static double widest_chord(captioner *c, const mlp_object *o, double y, double *middle) {
    c->crossings.count = 0;
    for (const mlp_contour *k = o->contours; k; k = k->next) {
        for (size_t i = 0, before = k->mlp.count - 1; i < k->mlp.count; before = i++) {
            mlp_pixel p = k->mlp.vertices[before], q = k->mlp.vertices[i];
            mlp_point a = view_place(c->view, p.x + 0.5, p.y + 0.5);
            mlp_point b = view_place(c->view, q.x + 0.5, q.y + 0.5);
            if ((a.y < y) != (b.y < y) &&
                !array_push(&c->crossings, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)))
                c->lines->has_failed = true;
        }
    }
    double widest = 0, *xs = c->crossings.items;
    if (c->crossings.count > 0)
        qsort(xs, c->crossings.count, sizeof *xs, compare_reals);
    for (size_t i = 1; i < c->crossings.count; i += 2) {
        double left = MAX(xs[i - 1], 0), right = MIN(xs[i], view_size(c->view).x);
        if (right - left > widest) {
            widest = right - left;
            *middle = (left + right) / 2;
        }
    }
    return widest;
}

/* Returns where the object is wide both at the top and at the bottom of the caption, near its
 * middle. A centroid would not do: that of a ring or a crescent lies outside it. */
static bool find_place_inside(captioner *c, const mlp_object *o, mlp_point low, mlp_point high,
                              mlp_point half, mlp_point *at) {
    double best = 0;
    for (int step = -4; step <= 4 && high.y - low.y >= 2 * half.y; step++) {
        double y = (low.y + high.y) / 2 + step * (high.y - low.y - 2 * half.y) / 8, x[2] = {0, 0};
        double upper = widest_chord(c, o, y - 0.8 * half.y, &x[0]) / 2;
        double lower = widest_chord(c, o, y + 0.8 * half.y, &x[1]) / 2;
        double left = MAX(x[0] - upper, x[1] - lower), right = MIN(x[0] + upper, x[1] + lower);
        double score = (right - left) * (8 - abs(step));
        if (right - left >= 1.3 * half.x && score > best) {
            best = score;
            *at = (mlp_point){(left + right) / 2, y};
        }
    }
    return best > 0 && reserve_space(c, *at, half);
}

static bool find_place_beside(const captioner *c, mlp_point low, mlp_point high, mlp_point half,
                              mlp_point *at) {
    mlp_point middle = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    double gap = c->view->cell_width + GRID;
    const mlp_point places[] = {{middle.x, high.y + gap + half.y},
                                {high.x + gap + half.x, middle.y},
                                {middle.x, low.y - gap - half.y},
                                {low.x - gap - half.x, middle.y}};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (reserve_space(c, *at = places[i], half))
            return true;
    return false;
}

static void compose_line(const overlay *o, const mlp_column *column, mlp_value cell, text *line) {
    line->bytes.count = 0;
    text_add(line, strcmp(column->name, "object") == 0 ? "#" : "");
    if (column->type == MLP_COLUMN_FILE)
        text_add_visible(line, o->file);
    else if (column->type == MLP_COLUMN_UNIT)
        text_add_visible(line, mlp_result_summary(overlay_table(o))->unit);
    else if (cell.kind == MLP_NO_VALUE)
        text_add(line, "–");
    else if (column->type == MLP_COLUMN_REAL)
        text_add_short_length(line, cell.as.real);
    else
        text_add_value(line, cell);
}

/* Composes the lines of an object, and finds half the size that they take. */
static bool compose(captioner *c, size_t index, mlp_point *half, mlp_error *error) {
    const column_list *columns = c->overlay->captions;
    mlp_value cells[MOST_CAPTION_LINES];
    if (mlp_result_cells(overlay_table(c->overlay), MLP_PER_OBJECT, columns->items, columns->count,
                         index, 1, cells, error))
        return false;
    *half = (mlp_point){0, LINE_HEIGHT * c->font_size * (double)columns->count / 2};
    for (size_t i = 0; i < columns->count; i++) {
        compose_line(c->overlay, columns->items[i], cells[i], &c->lines[i]);
        double width = canvas_text_width(c->canvas, text_string(&c->lines[i]));
        half->x = MAX(half->x, width / 2 + 2);
        if (c->lines[i].has_failed)
            return fail_memory(error);
    }
    return true;
}

static bool caption_object(void *context, const mlp_object *o, mlp_error *error) {
    captioner *c = context;
    bool *is_done = &c->is_done[c->index++];
    mlp_point size = view_size(c->view), low = view_place(c->view, o->box.x, o->box.y);
    mlp_point high = view_place(c->view, o->box.x + o->box.width, o->box.y + o->box.height);
    low = (mlp_point){MAX(low.x, 0), MAX(low.y, 0)};
    high = (mlp_point){MIN(high.x, size.x), MIN(high.y, size.y)};
    if (high.x <= low.x || high.y <= low.y)
        return true;
    if (c->pass == PASS_KEEP_CLEAR)
        take(c, grid_box_of(low, high));
    if (c->pass == PASS_KEEP_CLEAR || *is_done ||
        MAX(high.x - low.x, high.y - low.y) < c->font_size)
        return true;

    mlp_point half, at = {0, 0};
    if (!compose(c, overlay_row(c->overlay, o, c->index - 1), &half, error))
        return false;
    *is_done = c->pass == PASS_INSIDE ? find_place_inside(c, o, low, high, half, &at)
                                      : find_place_beside(c, low, high, half, &at);
    const column_list *columns = c->overlay->captions;
    for (size_t i = 0; *is_done && i < columns->count; i++) {
        double baseline = at.y - half.y + (0.9 + LINE_HEIGHT * (double)i) * c->font_size;
        bool is_a_name = i == 0 && columns->count > 1 && columns->items[0]->type != MLP_COLUMN_REAL;
        write_line(c, (mlp_point){at.x, baseline}, text_string(&c->lines[i]),
                   is_a_name && !c->overlay->underlay ? COLOUR_FAINT_INK : COLOUR_INK);
    }
    return !c->lines->has_failed || fail_memory(error);
}

bool draw_captions(const canvas *paper, const overlay *o, double font_size, mlp_error *error) {
    mlp_point size = view_size(&o->view);
    captioner c = {paper, o, &o->view, font_size, .columns = (size_t)size.x / GRID + 1};
    c.is_taken = calloc(c.columns * ((size_t)size.y / GRID + 1), sizeof *c.is_taken);
    canvas_font(paper, font_size, false);
    c.is_done = calloc(mlp_result_summary(o->result)->object_count + 1, sizeof *c.is_done);
    bool ok = (c.is_taken && c.is_done) || fail_memory(error);
    int last_pass = view_shows_jordan(&o->view) ? PASS_BESIDE : PASS_INSIDE;
    for (; ok && c.pass <= last_pass; c.pass++, c.index = 0)
        ok = for_each_object(o->result, caption_object, &c, error);
    free(c.is_taken);
    free(c.is_done);
    free(c.crossings.items);
    for (size_t i = 0; i < MOST_CAPTION_LINES; i++)
        text_free(&c.lines[i]);
    return ok;
}
