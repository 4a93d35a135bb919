#include "report/overlay/smoothed_curve.h"

#include <math.h>

#include "report/objects.h"

/* In the picture's pixels: about the width of a line. */
static const double VISIBLE_DISTANCE = 2;

static double squared_distance(const view *v, mlp_point point, mlp_polygon mlp, size_t edge) {
    const mlp_point from = centre_of(mlp.vertices[edge % mlp.count]);
    const mlp_point to = centre_of(mlp.vertices[(edge + 1) % mlp.count]);
    const mlp_point scale = {v->cell_width / v->step, v->cell_height / v->step};
    const mlp_point way = {(to.x - from.x) * scale.x, (to.y - from.y) * scale.y};
    mlp_point p = {(point.x - from.x) * scale.x, (point.y - from.y) * scale.y};
    double squared_length = way.x * way.x + way.y * way.y;
    double along = squared_length > 0 ? (p.x * way.x + p.y * way.y) / squared_length : 0;
    along = CLAMP(along, 0, 1);
    p = (mlp_point){p.x - along * way.x, p.y - along * way.y};
    return p.x * p.x + p.y * p.y;
}

/* Leaves *edge at the next edge that is near the point. The curve follows the MLP, so that is
 * seldom far on. */
static bool find_near_edge(const view *v, mlp_point point, mlp_polygon mlp, size_t *edge) {
    for (size_t end = *edge + mlp.count; *edge < end; ++*edge)
        if (squared_distance(v, point, mlp, *edge) < VISIBLE_DISTANCE * VISIBLE_DISTANCE)
            return true;
    return false;
}

/* A contour that was not smoothed has its MLP in the place of the curve. */
static bool is_the_mlp(const mlp_contour *c) {
    const mlp_point first = centre_of(c->mlp.vertices[0]);
    return c->smoothed.count == c->mlp.count && c->smoothed.points[0].x == first.x &&
           c->smoothed.points[0].y == first.y;
}

bool smoothed_curve_is_visible(const view *v, const mlp_contour *c) {
    if (c->smoothed.count == 0 || is_the_mlp(c))
        return false;
    size_t edge = 0;
    for (size_t i = 0; i < c->smoothed.count; i++)
        if (!find_near_edge(v, c->smoothed.points[i], c->mlp, &edge))
            return true;
    return false;
}

typedef struct {
    const view *view;
    bool is_found;
} curve_search;

static bool search_object(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    curve_search *search = context;
    for (const mlp_contour *c = o->contours; c && !search->is_found; c = c->next)
        search->is_found = smoothed_curve_is_visible(search->view, c);
    return true;
}

bool overlay_has_smoothed_curves(const overlay *o, bool *has_curves, mlp_error *error) {
    curve_search search = {.view = &o->view};
    bool ok = result_is_volume(o->result) || mlp_result_summary(o->result)->smooth == 0 ||
              for_each_object(o->result, search_object, &search, error);
    *has_curves = search.is_found;
    return ok;
}
