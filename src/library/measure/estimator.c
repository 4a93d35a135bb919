#include "measure/estimator.h"

#include "estimate/noise.h"
#include "estimate/perimeter.h"
#include "estimate/shares.h"
#include "measure/keeping.h"

/* Smaller holes would only dilute the signs of noise on an object's other contours. */
enum { LEAST_TELLING_HOLE = 12 };

static const source_grid PIXEL_GRID = {0};

/* A contour on the grid that the estimates are made on. */
typedef struct {
    const source_grid *grid;
    contour cracks;
    mlp_polygon mlp;
    mlp_point step;
    double length; /* of the MLP */
    int64_t cells; /* negative for a hole */
    double sigma;  /* if not 0, of the filter */
} subject;

static subject subject_of(const page_settings *s, mlp_finder *finder, const contour_job *job,
                          mlp_polygon mlp) {
    subject u = {.grid = s->grid};
    if (source_grid_exists(s->grid))
        u.cracks = source_grid_map(s->grid, job->cracks, finder->coordinates.items);
    if (u.cracks.count == 0)
        return (subject){.grid = &PIXEL_GRID,
                         .cracks = job->cracks,
                         .mlp = mlp,
                         .step = s->pixel,
                         .length = job->out->sums[SUM_LENGTHS],
                         .cells = job->out->moments.pixels};
    mlp_box box;
    u.step = source_grid_step(s->grid, s->pixel);
    u.cells = contour_moments(u.cracks, &box).pixels;
    u.mlp = mlp_finder_run(finder, MLP_METHOD_FUNNEL, u.cracks);
    u.length = grid_length(u.mlp.vertices, u.mlp.count, u.step);
    return u;
}

static double choose_amount(const page_settings *s, const contour_job *job, const subject *u,
                            const texture *t) {
    if (s->plan->noise && (u->cells > 0 || -u->cells >= LEAST_TELLING_HOLE))
        *FIGURES_PART(noise_figures, job->out, s->plan->noise) =
            (noise_figures){*t, (double)u->cells};
    if (job->amount == AMOUNT_OF_ITS_OWN)
        return smoothing_amount_for(t, (double)u->cells, u->grid);
    if (job->amount == AMOUNT_UNKNOWN)
        return smoothing_amount_for(&(texture){0}, 0, u->grid);
    return job->amount;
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

static bool add_convex(estimator *e, const plan *p, arena *kept, const subject *u, figures *out) {
    mlp_polygon outline = u->mlp;
    bool is_curve = u->sigma > 0;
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

static bool keep_curve(const estimator *e, arena *kept, const subject *u, mlp_path *path) {
    const mlp_point *curve = u->sigma > 0 ? e->curve.points.items : NULL;
    size_t count = curve ? e->curve.points.count : u->mlp.count;
    mlp_point *points = arena_allocate(kept, count * sizeof *points);
    for (size_t i = 0; points && i < count; i++)
        points[i] = source_grid_place(
            u->grid,
            curve ? (mlp_point){e->curve.origin.x + curve[i].x, e->curve.origin.y + curve[i].y}
                  : (mlp_point){u->mlp.vertices[i].x + 0.5, u->mlp.vertices[i].y + 0.5});
    *path = (mlp_path){points, count};
    return points;
}

/* Smooths the subject if it has a sigma, and weighs its edges unless `weights` is NULL. */
static bool finish_length(estimator *e, const mlp_finder *finder, const subject *u, double *weights,
                          double *length) {
    if (u->sigma == 0) {
        if (weights)
            shares_weigh(u->cracks, finder->corners.at.items, u->mlp, u->step, weights);
        return true;
    }
    if (!smooth_curve_fit(&e->curve, u->cracks, u->sigma, (double)llabs(u->cells), u->step))
        return false;
    *length = smooth_curve_length(&e->curve, u->cracks, u->step, weights);
    return true;
}

bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                   const contour_job *job, mlp_polygon mlp) {
    const plan *p = s->plan;
    figures *out = job->out;
    int64_t pixels = out->moments.pixels;
    /* On another grid a contour may lose edges, and then keeps the weights that it has on this. */
    if (job->shares && source_grid_exists(s->grid))
        shares_weigh(job->cracks, finder->corners.at.items, mlp, s->pixel, job->shares);
    subject u = subject_of(s, finder, job, mlp);
    side_block sides;
    side_block_begin(&sides, u.mlp);
    const texture t = e->texture = texture_of(&sides, length_in_steps(u.mlp, u.length, u.step));
    double perimeter = perimeter_estimate(&sides, u.length, (double)llabs(u.cells), u.step, &t);
    double amount = choose_amount(s, job, &u, &t);
    u.sigma = smoothing_sigma(amount, u.grid);
    if (!finish_length(e, finder, &u, u.cracks.count == job->cracks.count ? job->shares : NULL,
                       &perimeter))
        return false;
    if (s->options->smooth == 0 && texture_wiggles(&t) > 1)
        e->excess += (int64_t)(FINE * noise_excess(&t));

    bool is_dropped = u.sigma > 0 && pixels < 0 && smoothing_drops_hole(amount, -pixels);
    perimeter = amount > 0 ? MAX(perimeter, least_perimeter((double)llabs(pixels), s->pixel))
                           : perimeter_within_edges(perimeter, job->cracks, out->box, s->pixel);
    out->sums[SUM_PERIMETER] = perimeter = is_dropped ? 0 : perimeter;
    if (job->shares)
        out->sums[p->border] = shares_settle(job->cracks, perimeter, s->frame, job->shares);
    if (p->treatment)
        *FIGURES_PART(treatment, out, p->treatment) =
            (treatment){amount, u.grid != &PIXEL_GRID, u.sigma > 0};
    bool has_curve =
        p->treatment && !is_dropped && keeping_is_wanted(&s->options->keep_mlp, out->box);
    if (has_curve && !keep_curve(e, kept, &u, &out->kept->polygons.smoothed))
        return false;
    return !p->convex || pixels < 0 || add_convex(e, p, kept, &u, out);
}

void estimator_free(estimator *e) {
    smooth_curve_free(&e->curve);
    free(e->fine.items);
    convex_scratch_free(&e->convex);
}
