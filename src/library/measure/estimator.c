#include "measure/estimator.h"

#include "estimate/perimeter.h"
#include "estimate/shares.h"
#include "measure/keeping.h"
#include "measure/label_hull.h"

/* A contour on the grid that the estimates are made on. */
typedef struct {
    const source_grid *grid;
    contour cracks;
    mlp_polygon mlp;
    mlp_point step;
    double length;   /* of the MLP */
    int64_t cells;   /* negative for a hole */
    double scale;    /* of smoothing, in cells */
    texture texture; /* with smoothing */
} grid_contour;

/* Returns the perimeter without smoothing, and sets the texture on the way. */
static double unsmoothed_perimeter(grid_contour *c, const plan *p, mlp_box box) {
    double length = perimeter_estimate(c->mlp, c->length, (double)llabs(c->cells), c->step,
                                       p->smooths ? &c->texture : NULL);
    return perimeter_within_edges(length, c->cracks, box, c->step);
}

static smoothing_info choose_smoothing(double smooth, const grid_contour *c) {
    smoothing_info how = {.scale = smooth, .cell = (float)source_grid_factor(c->grid)};
    if (smooth != MLP_SMOOTH_AUTO)
        return how;
    double scale =
        smoothing_choose_scale(c->cracks, &c->texture, length_in_steps(c->mlp, c->length, c->step),
                               (double)llabs(c->cells));
    how.scale = smoothing_scale_in_pixels(scale, (double)how.cell);
    how.short_inflections = (uint8_t)MIN(texture_short_inflections(&c->texture), UINT8_MAX);
    return how;
}

/* Mixes the length of the filtered curve into *perimeter, and its parts into the weights of the
 * contour's edges unless `weights` is NULL. */
static bool mix_in_curve(estimator *e, const grid_contour *c, double *weights, double *perimeter) {
    if (!smooth_curve_fit(&e->curve, c->cracks, smoothing_sigma(c->scale), (double)llabs(c->cells),
                          c->step))
        return false;
    double share = smoothing_length_share(c->scale);
    *perimeter = (1 - share) * *perimeter + share * e->curve.length;
    if (weights)
        smooth_curve_weigh(&e->curve, c->cracks, c->step, share, weights);
    return true;
}

/* Returns whether the filtered curve stands for the contour where only one polygon can. */
static bool is_mostly_filtered(const grid_contour *c) {
    return smoothing_hull_share(c->scale) >= 0.5;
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

static bool add_convex(estimator *e, const plan *p, arena *kept, const grid_contour *c,
                       measurements *out) {
    const double share = smoothing_hull_share(c->scale);
    convex_task task = plan_convex_task(p, false, c->step);
    task.own_perimeter = out->extra->outline_perimeter = out->perimeter;
    convex_measurements *hull = &out->extra->convex, of_curve;
    if (share < 1 && !convex_estimate(&c->mlp, 1, &task, &e->convex, hull))
        return false;
    mlp_polygon curve = {0};
    if (share > 0) {
        task.are_curves = true;
        if (!round_to_fine_grid(e, &curve) ||
            !convex_estimate(&curve, 1, &task, &e->convex, &of_curve))
            return false;
        *hull = share < 1 ? convex_mix(*hull, of_curve, share) : of_curve;
    }
    if (!p->keeps_outlines)
        return true;
    mlp_polygon *outline = &out->extra->outline;
    *outline = is_mostly_filtered(c) ? curve : c->mlp;
    if (source_grid_exists(c->grid))
        return label_hull_make_curve(outline, is_mostly_filtered(c), c->grid, kept);
    outline->vertices = arena_copy(kept, outline->vertices, outline->count * sizeof(mlp_pixel));
    return outline->vertices;
}

static bool keep_curve(const estimator *e, arena *kept, const grid_contour *c, mlp_path *path) {
    const mlp_point *curve = is_mostly_filtered(c) ? e->curve.points.items : NULL;
    size_t count = curve ? e->curve.points.count : c->mlp.count;
    mlp_point *points = arena_allocate(kept, count * sizeof *points);
    for (size_t i = 0; points && i < count; i++)
        points[i] = source_grid_place(
            c->grid,
            curve ? (mlp_point){e->curve.origin.x + curve[i].x, e->curve.origin.y + curve[i].y}
                  : (mlp_point){c->mlp.vertices[i].x + 0.5, c->mlp.vertices[i].y + 0.5});
    *path = (mlp_path){points, count};
    return points;
}

/* Makes the estimates on the contour's grid, from the perimeter without smoothing there. `weights`
 * is NULL, or has the weights of the contour's edges. */
static bool estimate(estimator *e, const page_settings *s, arena *kept, grid_contour *c,
                     double perimeter, double *weights, measurements *out) {
    const plan *p = s->plan;
    out->perimeter = perimeter;
    if (p->needs & NEED_UNCERTAINTY)
        out->extra->correction = perimeter - c->length;
    if (p->smooths) {
        smoothing_info how = choose_smoothing(s->options->smooth, c);
        c->scale = smoothing_scale_in_cells(how.scale, (double)how.cell);
        how.is_curve = is_mostly_filtered(c) || source_grid_exists(c->grid);
        out->smoothing = how;
        if (c->scale > 0 && !mix_in_curve(e, c, weights, &perimeter))
            return false;
        if (how.scale > 0)
            out->perimeter =
                MAX(perimeter, least_perimeter((double)llabs(out->moments.pixels), s->pixel));
        if (keeping_is_wanted(&s->options->keep_mlp, out->box) &&
            !keep_curve(e, kept, c, &out->kept->polygons.smoothed))
            return false;
    }
    return !(p->needs & NEED_CONVEX) || out->moments.pixels < 0 || add_convex(e, p, kept, c, out);
}

/* An enlarged curve has inflections at its steps. So a convex contour is no evidence, and can only
 * borrow the grid of the page. */
static bool find_source_grid(estimator *e, const page_settings *s, mlp_finder *finder,
                             const grid_contour *c, mlp_box box, source_grid *grid,
                             bool *may_be_enlarged) {
    const bool is_evidence =
        texture_inflections(&c->texture) > 0 && contour_may_be_enlarged(c->cracks);
    if (!is_evidence && !source_grid_exists(s->grid))
        return true;
    if (!line_histogram_reset_to_box(&e->lines, box, s->frame))
        return false;
    line_histogram_add_contour(&e->lines, c->cracks);
    *may_be_enlarged = is_evidence && line_histogram_may_be_enlarged(&e->lines);
    if (*may_be_enlarged &&
        !source_grid_of_contour(grid, &e->lines, c->cracks, finder->coordinates.items))
        return false;
    source_grid_borrow(grid, &e->lines, s->grid);
    return true;
}

/* The estimates that are mixed where the confidence in a source grid is not full. */
typedef struct {
    double perimeter, scale;
    convex_measurements hull;
} mixed_estimates;

static mixed_estimates estimates_in(const plan *p, const measurements *out) {
    mixed_estimates found = {out->perimeter, out->smoothing.scale};
    if (p->needs & NEED_CONVEX && out->moments.pixels > 0)
        found.hull = out->extra->convex;
    return found;
}

static void mix_estimates(const plan *p, mixed_estimates a, mixed_estimates b, double share,
                          measurements *out) {
    out->perimeter = (1 - share) * a.perimeter + share * b.perimeter;
    out->smoothing.scale = smoothing_scale_in_pixels((1 - share) * a.scale + share * b.scale, 1);
    if (p->needs & NEED_CONVEX && out->moments.pixels > 0) {
        out->extra->outline_perimeter = out->perimeter;
        out->extra->convex = convex_mix(a.hull, b.hull, share);
    }
}

/* `cracks` is the job's contour on `grid`. */
static bool estimate_on_grid(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                             const contour_job *job, const source_grid *grid, contour cracks) {
    mlp_box box;
    grid_contour c = {.grid = grid,
                      .cracks = cracks,
                      .mlp = mlp_finder_run(finder, MLP_METHOD_FUNNEL, cracks),
                      .step = source_grid_step(grid, s->pixel),
                      .cells = contour_moments(cracks, &box).pixels};
    c.length = grid_length(c.mlp.vertices, c.mlp.count, c.step);
    /* A contour that loses edges on the source grid keeps the weights of the pixel grid. */
    double *weights = cracks.count == job->cracks.count ? job->shares : NULL;
    if (weights)
        shares_weigh(cracks, finder->corners.at.items, c.mlp, c.step, weights);
    return estimate(e, s, kept, &c, unsmoothed_perimeter(&c, s->plan, box), weights, job->out);
}

/* The grid that prevails comes last, so that it leaves the polygons and the weights. */
static bool estimate_enlarged(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                              const contour_job *job, const source_grid *grid, contour source) {
    if (grid->confidence == 1)
        return estimate_on_grid(e, s, finder, kept, job, grid, source);
    const source_grid *grids[2] = {&PIXEL_GRID, grid};
    const contour cracks[2] = {job->cracks, source};
    mixed_estimates found[2];
    for (int turn = 0; turn < 2; turn++) {
        const int i = source_grid_prevails(grid) ? turn : 1 - turn;
        if (!estimate_on_grid(e, s, finder, kept, job, grids[i], cracks[i]))
            return false;
        found[i] = estimates_in(s->plan, job->out);
    }
    mix_estimates(s->plan, found[0], found[1], grid->confidence, job->out);
    return true;
}

bool estimator_run(estimator *e, const page_settings *s, mlp_finder *finder, arena *kept,
                   const contour_job *job, mlp_polygon mlp) {
    const plan *p = s->plan;
    measurements *out = job->out;
    grid_contour c = {.grid = &PIXEL_GRID,
                      .cracks = job->cracks,
                      .mlp = mlp,
                      .step = s->pixel,
                      .length = out->mlp_length,
                      .cells = out->moments.pixels};
    const double drawn = out->drawn_perimeter = unsmoothed_perimeter(&c, p, out->box);
    if (job->shares)
        shares_weigh(c.cracks, finder->corners.at.items, mlp, c.step, job->shares);
    source_grid grid = PIXEL_GRID;
    bool may_be_enlarged = false;
    if (p->smooths && !find_source_grid(e, s, finder, &c, out->box, &grid, &may_be_enlarged))
        return false;
    contour source = {0};
    if (smoothing_uses_grid(s->options->smooth, source_grid_factor(&grid)))
        source = source_grid_map(&grid, c.cracks, finder->coordinates.items);
    if (source.count > 0 ? !estimate_enlarged(e, s, finder, kept, job, &grid, source)
                         : !estimate(e, s, kept, &c, drawn, job->shares, out))
        return false;
    if (may_be_enlarged)
        out->smoothing.may_be_enlarged = true;
    if (job->shares)
        out->extra->border_length =
            shares_settle(job->cracks, out->perimeter, s->frame, job->shares);
    return true;
}

void estimator_free(estimator *e) {
    smooth_curve_free(&e->curve);
    free(e->fine.items);
    convex_scratch_free(&e->convex);
    line_histogram_free(&e->lines);
}
