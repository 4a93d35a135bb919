#include "measure/estimator.h"

#include "estimate/perimeter.h"
#include "estimate/shares.h"
#include "measure/keeping.h"

/* A contour on the grid that the estimates are made on. */
typedef struct {
    const source_grid *grid;
    contour cracks;
    mlp_polygon mlp;
    mlp_point step;
    double length;   /* of the MLP */
    int64_t cells;   /* negative for a hole */
    double scale;    /* of smoothing, in cells */
    texture texture; /* with MLP_SMOOTH_AUTO */
} subject;

/* Moves the subject to the source grid, unless the grid's cells miss it. That takes over the
 * memory of the subject's MLP. */
static bool move_to_grid(subject *u, const source_grid *grid, mlp_finder *finder) {
    contour cracks = source_grid_map(grid, u->cracks, finder->coordinates.items);
    if (cracks.count == 0)
        return false;
    mlp_box box;
    *u = (subject){.grid = grid,
                   .cracks = cracks,
                   .mlp = mlp_finder_run(finder, MLP_METHOD_FUNNEL, cracks),
                   .step = source_grid_step(grid, u->step),
                   .cells = contour_moments(cracks, &box).pixels};
    u->length = grid_length(u->mlp.vertices, u->mlp.count, u->step);
    return true;
}

static double unsmoothed_perimeter(subject *u, const mlp_options *options) {
    return perimeter_estimate(u->mlp, u->length, (double)llabs(u->cells), u->step,
                              options->smooth == MLP_SMOOTH_AUTO ? &u->texture : NULL);
}

static smoothing_info choose_smoothing(double smooth, const subject *u) {
    smoothing_info how = {.scale = smooth, .is_on_grid = u->grid != &PIXEL_GRID};
    if (smooth != MLP_SMOOTH_AUTO)
        return how;
    double scale = smoothing_choose_scale(&u->texture, length_in_steps(u->mlp, u->length, u->step),
                                          (double)llabs(u->cells));
    how.scale = smoothing_scale_in_pixels(scale, u->grid);
    how.short_inflections = (float)texture_short_inflections(&u->texture);
    return how;
}

/* Mixes the length of the filtered curve into *perimeter, and its parts into the weights of the
 * contour's edges unless `weights` is NULL. */
static bool mix_in_curve(estimator *e, const subject *u, double *weights, double *perimeter) {
    if (!smooth_curve_fit(&e->curve, u->cracks, smoothing_sigma(u->scale), (double)llabs(u->cells),
                          u->step))
        return false;
    double share = smoothing_length_share(u->scale);
    *perimeter = (1 - share) * *perimeter + share * e->curve.length;
    if (weights)
        smooth_curve_weigh(&e->curve, u->cracks, u->step, share, weights);
    return true;
}

/* Returns whether the filtered curve stands for the contour where only one polygon can. */
static bool is_mostly_filtered(const subject *u) {
    return smoothing_hull_share(u->scale) >= 0.5;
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

static bool add_convex(estimator *e, const plan *p, arena *kept, const subject *u,
                       measurements *out) {
    const double share = smoothing_hull_share(u->scale);
    convex_task task = plan_convex_task(p, false, u->step);
    task.own_perimeter = out->sums[p->outline_perimeter] = out->sums[SUM_PERIMETER];
    convex_measurements *hull = MEASUREMENTS_PART(convex_measurements, out, p->convex), of_curve;
    if (share < 1 && !convex_estimate(&u->mlp, 1, &task, &e->convex, hull))
        return false;
    mlp_polygon curve = {0};
    if (share > 0) {
        task.are_curves = true;
        if (!round_to_fine_grid(e, &curve) ||
            !convex_estimate(&curve, 1, &task, &e->convex, &of_curve))
            return false;
        *hull = share < 1 ? convex_mix(*hull, of_curve, share) : of_curve;
    }
    if (!p->outline)
        return true;
    mlp_polygon outline = is_mostly_filtered(u) ? curve : u->mlp;
    outline.vertices = arena_copy(kept, outline.vertices, outline.count * sizeof(mlp_pixel));
    *MEASUREMENTS_PART(mlp_polygon, out, p->outline) = outline;
    return outline.vertices;
}

static bool keep_curve(const estimator *e, arena *kept, const subject *u, mlp_path *path) {
    const mlp_point *curve = is_mostly_filtered(u) ? e->curve.points.items : NULL;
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

/* Replaces the perimeter of the mask as drawn. */
static bool smooth(estimator *e, const page_settings *s, mlp_finder *finder, const contour_job *job,
                   subject *u) {
    measurements *out = job->out;
    double perimeter = out->sums[s->plan->drawn_perimeter] = out->sums[SUM_PERIMETER];
    double *weights = job->shares;
    if (source_grid_exists(s->grid) && move_to_grid(u, s->grid, finder)) {
        perimeter = unsmoothed_perimeter(u, s->options);
        /* A contour that loses edges on the source grid keeps the weights of the pixel grid. */
        weights = u->cracks.count == job->cracks.count ? weights : NULL;
        if (weights)
            shares_weigh(u->cracks, finder->corners.at.items, u->mlp, u->step, weights);
    }
    smoothing_info how = choose_smoothing(s->options->smooth, u);
    u->scale = smoothing_scale_in_cells(how.scale, u->grid);
    how.is_filtered = is_mostly_filtered(u);
    *MEASUREMENTS_PART(smoothing_info, out, s->plan->smoothing_info) = how;
    if (u->scale > 0 && !mix_in_curve(e, u, weights, &perimeter))
        return false;
    if (how.scale > 0)
        out->sums[SUM_PERIMETER] =
            MAX(perimeter, least_perimeter((double)llabs(out->moments.pixels), s->pixel));
    return true;
}

bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                   const contour_job *job, mlp_polygon mlp) {
    const plan *p = s->plan;
    measurements *out = job->out;
    subject u = {.grid = &PIXEL_GRID,
                 .cracks = job->cracks,
                 .mlp = mlp,
                 .step = s->pixel,
                 .length = out->sums[SUM_LENGTHS],
                 .cells = out->moments.pixels};
    out->sums[SUM_PERIMETER] =
        perimeter_within_edges(unsmoothed_perimeter(&u, s->options), u.cracks, out->box, u.step);
    if (job->shares)
        shares_weigh(u.cracks, finder->corners.at.items, mlp, u.step, job->shares);
    if (p->smoothing_info && !smooth(e, s, finder, job, &u))
        return false;
    if (job->shares)
        out->sums[p->border] =
            shares_settle(job->cracks, out->sums[SUM_PERIMETER], s->frame, job->shares);
    bool keeps_curve = p->smoothing_info && keeping_is_wanted(&s->options->keep_mlp, out->box);
    if (keeps_curve && !keep_curve(e, kept, &u, &out->kept->polygons.smoothed))
        return false;
    return !p->convex || out->moments.pixels < 0 || add_convex(e, p, kept, &u, out);
}

void estimator_free(estimator *e) {
    smooth_curve_free(&e->curve);
    free(e->fine.items);
    convex_scratch_free(&e->convex);
}
