#include <math.h>

#include "report/objects.h"
#include "report/overlay/layers.h"

/* cairo slows down on long paths, so they are stroked in parts. */
enum { EDGES_PER_STROKE = 256, VERTEX_DOT_ZOOM = 10 };

typedef enum { LAYER_OUTER, LAYER_INNER, LAYER_MLP, LAYER_VERTICES, LAYER_SMOOTHED } layer;

typedef struct {
    cairo_t *cr;
    const view *view;
    layer layer;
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

bool clip_segment(mlp_point *a, mlp_point *b, mlp_point size, double margin) {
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

static void stroke_contour(const pen *p, const mlp_contour *c) {
    size_t count = p->layer == LAYER_SMOOTHED ? c->smoothed.count
                   : p->layer == LAYER_OUTER  ? c->outer.count
                   : p->layer == LAYER_INNER  ? c->inner.count
                                              : c->mlp.count;
    mlp_point at = {NAN, NAN};
    for (size_t i = 0, drawn = 0; i < count; i++) {
        mlp_point from = vertex_of(p->layer, c, i);
        mlp_point to = p->layer == LAYER_VERTICES ? from : vertex_of(p->layer, c, (i + 1) % count);
        mlp_point a = view_place(p->view, from.x, from.y), b = view_place(p->view, to.x, to.y);
        if (!clip_segment(&a, &b, view_size(p->view), 16))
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

static bool stroke_object(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    const pen *p = context;
    for (const mlp_contour *c = o->contours; c; c = c->next)
        stroke_contour(p, c);
    return true;
}

bool draw_polygons(const canvas *c, const overlay *o, mlp_error *error) {
    int32_t zoom = MIN(o->view.cell_width, o->view.cell_height);
    double thin = MIN(MAX(zoom / 7.0, 1), 3), thick = zoom > 1 ? MIN(1.5 * thin, 3.5) : 1;
    /* The curve that was measured stands out: the smoothed one, if there is one. */
    bool is_smoothed = mlp_result_summary(o->result)->smooth > 0;
    const struct {
        uint32_t colour;
        double width;
        bool is_shown;
    } LAYERS[] = {
        [LAYER_OUTER] = {COLOUR_OUTER, thin, view_shows_jordan(&o->view)},
        [LAYER_INNER] = {COLOUR_INNER, thin, view_shows_jordan(&o->view)},
        [LAYER_MLP] = {COLOUR_MLP, is_smoothed ? thin : thick,
                       !is_smoothed || view_shows_jordan(&o->view)},
        [LAYER_VERTICES] = {COLOUR_MLP, 2.4 * thick, zoom >= VERTEX_DOT_ZOOM && !is_smoothed},
        [LAYER_SMOOTHED] = {COLOUR_SMOOTHED, thick, is_smoothed}};
    for (size_t i = 0; i < COUNT_OF(LAYERS); i++) {
        canvas_colour(c, LAYERS[i].colour);
        cairo_set_line_width(c->cr, LAYERS[i].width);
        if (LAYERS[i].is_shown &&
            !for_each_object(o->result, stroke_object, &(pen){c->cr, &o->view, (layer)i}, error))
            return false;
    }
    return true;
}
