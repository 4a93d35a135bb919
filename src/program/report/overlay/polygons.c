#include <math.h>

#include "report/objects.h"
#include "report/overlay/layers.h"
#include "report/overlay/smoothed_curve.h"

/* cairo slows down on long paths, so they are stroked in parts. */
enum { EDGES_PER_STROKE = 256, VERTEX_DOT_ZOOM = 10, CLIP_MARGIN = 16 };

/* Beyond this many edges, and in a reduced view, lines are plotted into the backdrop instead. That
 * is many times as fast, and keeps an SVG or PDF file small enough to open. */
enum { MOST_STROKED_EDGES = 200000 };

/* In a reduced view, the outline of an object fewer cells across would hide its fill. */
enum { LEAST_FILLED_CELLS = 12 };

typedef enum { LAYER_OUTER, LAYER_INNER, LAYER_MLP, LAYER_VERTICES, LAYER_SMOOTHED } layer;

typedef struct {
    const view *view;
    layer layer;
    uint32_t colour;
    cairo_t *cr;          /* to stroke with, */
    uint32_t *pixels;     /* or to plot into */
    int32_t least_extent; /* of an object that is drawn */
} pen;

static bool clip_axis(double from, double to, double low, double high, double *enter,
                      double *leave) {
    if ((from < low && to < low) || (from > high && to > high))
        return false;
    if (from < low || from > high)
        *enter = MAX(*enter, ((from < low ? low : high) - from) / (to - from));
    if (to < low || to > high)
        *leave = MIN(*leave, ((to < low ? low : high) - from) / (to - from));
    return *enter <= *leave;
}

/* Cuts a segment to the box from 0, 0 to `size`, widened by `margin`. Returns false if nothing is
 * left. */
static bool clip_segment(mlp_point *a, mlp_point *b, mlp_point size, double margin) {
    double enter = 0, leave = 1, dx = b->x - a->x, dy = b->y - a->y;
    if (!clip_axis(a->x, b->x, -margin, size.x + margin, &enter, &leave) ||
        !clip_axis(a->y, b->y, -margin, size.y + margin, &enter, &leave))
        return false;
    if (leave < 1)
        *b = (mlp_point){a->x + leave * dx, a->y + leave * dy};
    *a = (mlp_point){a->x + enter * dx, a->y + enter * dy};
    return true;
}

static mlp_point vertex_of(layer l, const mlp_contour *c, size_t index) {
    if (l == LAYER_SMOOTHED)
        return c->smoothed.points[index];
    return centre_of((l == LAYER_OUTER   ? c->outer
                      : l == LAYER_INNER ? c->inner
                                         : c->mlp)
                         .vertices[index]);
}

static void plot_dot(const pen *p, mlp_point at, mlp_point size) {
    if (at.x >= 0 && at.y >= 0 && at.x < size.x && at.y < size.y)
        p->pixels[(int64_t)at.y * (int64_t)size.x + (int64_t)at.x] = p->colour;
}

static void plot_edge(const pen *p, mlp_point a, mlp_point b, mlp_point size) {
    int dots = 1 + (int)MAX(fabs(b.x - a.x), fabs(b.y - a.y));
    mlp_point step = {(b.x - a.x) / dots, (b.y - a.y) / dots};
    for (int i = 0; i < dots; i++)
        plot_dot(p, (mlp_point){a.x + step.x * i, a.y + step.y * i}, size);
}

static size_t vertex_count(layer l, const mlp_contour *c) {
    return l == LAYER_SMOOTHED ? c->smoothed.count
           : l == LAYER_OUTER  ? c->outer.count
           : l == LAYER_INNER  ? c->inner.count
                               : c->mlp.count;
}

/* Most edges of a reduced view are one dot. */
static void plot_contour(const pen *p, const mlp_contour *c) {
    const size_t count = vertex_count(p->layer, c);
    const view *v = p->view;
    const mlp_point size = view_size(v),
                    scale = {v->cell_width / v->step, v->cell_height / v->step};
    mlp_point last = {0, 0};
    for (size_t i = 0; count > 0 && i <= count; i++) {
        mlp_point vertex = vertex_of(p->layer, c, i < count ? i : 0), a = last;
        mlp_point b = {(vertex.x - v->window.x) * scale.x, (vertex.y - v->window.y) * scale.y};
        last = b;
        if (i == 0)
            continue;
        if (p->layer == LAYER_VERTICES || MAX(fabs(b.x - a.x), fabs(b.y - a.y)) < 1)
            plot_dot(p, a, size);
        else if (clip_segment(&a, &b, size, CLIP_MARGIN))
            plot_edge(p, a, b, size);
    }
}

static void stroke_contour(const pen *p, const mlp_contour *c) {
    const size_t count = vertex_count(p->layer, c);
    mlp_point at = {HUGE_VAL, HUGE_VAL};
    for (size_t i = 0, drawn = 0; i < count; i++) {
        mlp_point from = vertex_of(p->layer, c, i);
        mlp_point to = p->layer == LAYER_VERTICES ? from : vertex_of(p->layer, c, (i + 1) % count);
        mlp_point a = view_place(p->view, from.x, from.y), b = view_place(p->view, to.x, to.y);
        if (!clip_segment(&a, &b, view_size(p->view), CLIP_MARGIN))
            continue;
        if (a.x != at.x || a.y != at.y || !cairo_has_current_point(p->cr))
            cairo_move_to(p->cr, a.x, a.y);
        cairo_line_to(p->cr, b.x, b.y);
        at = b;
        if (++drawn % EDGES_PER_STROKE == 0)
            cairo_stroke(p->cr);
    }
    if (cairo_has_current_point(p->cr))
        cairo_stroke(p->cr);
}

static bool draw_object(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    const pen *p = context;
    if (MAX(o->box.width, o->box.height) < p->least_extent)
        return true;
    for (const mlp_contour *c = o->contours; c; c = c->next)
        if (p->layer != LAYER_SMOOTHED || smoothed_curve_is_visible(p->view, c))
            (p->pixels ? plot_contour : stroke_contour)(p, c);
    return true;
}

typedef struct {
    mlp_box window;
    size_t count;
} edge_count;

static bool count_edges(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    edge_count *edges = context;
    mlp_box w = edges->window;
    for (const mlp_contour *c = o->contours; c; c = c->next)
        for (const mlp_pixel *p = c->mlp.vertices; p && p < c->mlp.vertices + c->mlp.count; p++)
            edges->count +=
                p->x >= w.x && p->y >= w.y && p->x - w.x < w.width && p->y - w.y < w.height;
    return true;
}

static void show(const canvas *c, cairo_surface_t *backdrop) {
    cairo_surface_mark_dirty(backdrop);
    cairo_set_source_surface(c->cr, backdrop, 0, 0);
    cairo_paint(c->cr);
}

bool draw_polygons(const canvas *c, const overlay *o, cairo_surface_t *backdrop, mlp_error *error) {
    edge_count edges = {o->view.window};
    if (o->view.step == 1 && !for_each_object(o->result, count_edges, &edges, error))
        return false;
    bool is_plotted = o->view.step > 1 ||
                      edges.count * (view_shows_jordan(&o->view) ? 4 : 1) > MOST_STROKED_EDGES;
    uint32_t *pixels = is_plotted ? (void *)cairo_image_surface_get_data(backdrop) : NULL;
    if (!pixels)
        show(c, backdrop);
    double zoom = MIN(o->view.cell_width, o->view.cell_height);
    double thin = MIN(MAX(zoom / 7.0, 1), 3), thick = zoom > 1 ? MIN(1.5 * thin, 3.5) : 1;
    bool is_smoothed = mlp_result_summary(o->result)->smooth > 0;
    const line_colours colours = line_colours_of(o);
    /* On a photograph, the MLP is wider, and has a dark border for the bright parts. */
    const bool has_borders = o->underlay && !pixels && zoom > 1;
    const double wide = has_borders ? MAX(thick, view_size(&o->view).x / 450) : thick;
    const struct {
        layer layer;
        uint32_t colour;
        double width;
        bool is_shown;
    } LAYERS[] = {{LAYER_OUTER, COLOUR_OUTER, thin, view_shows_jordan(&o->view)},
                  {LAYER_INNER, COLOUR_INNER, thin, view_shows_jordan(&o->view)},
                  {LAYER_MLP, COLOUR_INK, 1.5 * wide, has_borders},
                  {LAYER_MLP, colours.mlp, wide, true},
                  {LAYER_VERTICES, colours.mlp, 2.4 * wide, zoom >= VERTEX_DOT_ZOOM},
                  {LAYER_SMOOTHED, colours.smoothed, thick, is_smoothed}};
    for (size_t i = 0; i < COUNT_OF(LAYERS); i++) {
        canvas_colour(c, LAYERS[i].colour);
        cairo_set_line_width(c->cr, LAYERS[i].width);
        pen p = {.view = &o->view,
                 .layer = LAYERS[i].layer,
                 .colour = LAYERS[i].colour,
                 .cr = c->cr,
                 .pixels = pixels,
                 .least_extent =
                     o->colour_by && o->view.step > 1 ? LEAST_FILLED_CELLS * o->view.step : 0};
        if (LAYERS[i].is_shown && !for_each_object(o->result, draw_object, &p, error))
            return false;
    }
    if (pixels)
        show(c, backdrop);
    return true;
}
