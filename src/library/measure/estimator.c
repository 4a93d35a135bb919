#include "measure/estimator.h"

#include "estimate/perimeter.h"
#include "estimate/shares.h"
#include "measure/keeping.h"

/* A contour on the grid that the estimates are made on. */
typedef struct {
    contour cracks;
    mlp_polygon mlp; /* unless there is a filter */
    mlp_point step;
    double length;  /* of the MLP */
    int64_t pixels; /* negative for a hole */
} subject;

static subject subject_on_source_grid(const page_settings *s, mlp_finder *finder, contour c) {
    subject u = {source_grid_map(&s->smoothing->grid, c, finder->coordinates.items),
                 .step = smoothing_step(s->smoothing, s->pixel)};
    mlp_box box;
    u.pixels = contour_moments(u.cracks, &box).pixels;
    if (s->smoothing->sigma == 0) {
        u.mlp = mlp_finder_run(finder, MLP_METHOD_FUNNEL, u.cracks);
        u.length = grid_length(u.mlp.vertices, u.mlp.count, u.step);
    }
    return u;
}

static double estimate_from_mlp(estimator *e, const mlp_finder *finder, const subject *u,
                                double *weights) {
    mlp_texture texture;
    double perimeter =
        perimeter_estimate(u->mlp, u->length, (double)llabs(u->pixels), u->step, &texture);
    noise_signs_add(&e->signs, texture.wiggles, texture.length, u->pixels);
    if (weights)
        shares_weigh(u->cracks, finder->corners.at.items, u->mlp, u->step, weights);
    return perimeter;
}

static bool round_to_fine_grid(estimator *e, mlp_polygon *outline) {
    const smooth_curve *curve = &e->curve;
    if (!array_reserve(&e->fine, curve->points.count))
        return false;
    for (size_t i = 0; i < curve->points.count; i++)
        e->fine.items[i] =
            (mlp_pixel){FINE * curve->origin.x + (int32_t)lrint(FINE * curve->points.items[i].x),
                        FINE * curve->origin.y + (int32_t)lrint(FINE * curve->points.items[i].y)};
    *outline = (mlp_polygon){e->fine.items, curve->points.count};
    return true;
}

static bool add_convex(estimator *e, const page_settings *s, arena *kept, const subject *u,
                       figures *out) {
    const plan *p = s->plan;
    mlp_polygon outline = u->mlp;
    bool is_curve = s->smoothing->sigma > 0;
    out->sums[p->outline_perimeter] = out->sums[SUM_PERIMETER];
    if (is_curve && !round_to_fine_grid(e, &outline))
        return false;
    if (p->outline) {
        outline.vertices = arena_copy(kept, outline.vertices, outline.count * sizeof(mlp_pixel));
        *FIGURES_PART(mlp_polygon, out, p->outline) = outline;
    }
    convex_task task = plan_convex_task(p, is_curve, u->step);
    task.own_perimeter = out->sums[SUM_PERIMETER];
    return outline.vertices && convex_estimate(&outline, 1, &task, &e->convex,
                                               FIGURES_PART(convex_figures, out, p->convex));
}

static bool keep_curve(const estimator *e, const smoothing *how, arena *kept, const subject *u,
                       mlp_path *path) {
    const source_grid *g = &how->grid;
    const mlp_point *curve = how->sigma > 0 ? e->curve.points.items : NULL;
    size_t count = curve ? e->curve.points.count : u->mlp.count;
    mlp_point *points = arena_allocate(kept, count * sizeof *points);
    for (size_t i = 0; points && i < count; i++) {
        mlp_point p =
            curve ? (mlp_point){e->curve.origin.x + curve[i].x, e->curve.origin.y + curve[i].y}
                  : (mlp_point){u->mlp.vertices[i].x + 0.5, u->mlp.vertices[i].y + 0.5};
        points[i] = g->lines[0] ? (mlp_point){g->origins[0] + p.x * g->factors[0],
                                              g->origins[1] + p.y * g->factors[1]}
                                : p;
    }
    *path = (mlp_path){points, count};
    return points;
}

bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept, contour c,
                   mlp_polygon mlp, figures *out, double *shares) {
    const smoothing *how = s->smoothing;
    const subject u = how->grid.lines[0] ? subject_on_source_grid(s, finder, c)
                                         : (subject){c, mlp, s->pixel, out->sums[SUM_LENGTHS],
                                                     out->moments.pixels};
    if (how->sigma > 0 &&
        !smooth_curve_fit(&e->curve, u.cracks, how->sigma, (double)llabs(u.pixels), u.step))
        return false;
    double perimeter = how->sigma > 0 ? smooth_curve_length(&e->curve, u.cracks, u.step, shares)
                                      : estimate_from_mlp(e, finder, &u, shares);
    if (how->amount > 0)
        perimeter = MAX(perimeter, least_perimeter((double)llabs(out->moments.pixels), s->pixel));
    out->sums[SUM_PERIMETER] = perimeter;
    if (shares)
        out->sums[s->plan->border] = shares_settle(c, perimeter, s->frame, shares);
    bool has_curve = how->amount > 0 && keeping_is_wanted(&s->options->keep_mlp, out->box);
    return (!has_curve || keep_curve(e, how, kept, &u, &out->kept->polygons.smoothed)) &&
           (!s->plan->convex || u.pixels < 0 || add_convex(e, s, kept, &u, out));
}

void estimator_free(estimator *e) {
    smooth_curve_free(&e->curve);
    free(e->fine.items);
    convex_scratch_free(&e->convex);
}
