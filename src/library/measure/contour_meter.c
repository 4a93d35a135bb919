#include "measure/contour_meter.h"

#include "estimate/bumps.h"
#include "estimate/perimeter.h"
#include "estimate/shares.h"
#include "rch/contour_cavities.h"

/* How often MLP_METHOD_AUTO lets the cavity method look at each corner: about what the funnel
 * would cost. */
enum { LOOKS_PER_CORNER = 6 };

static bool make_room(contour_meter *m, size_t count) {
    if (count <= m->room)
        return true;
    bool ok = corner_store_reserve(&m->corners, count) && array_reserve(&m->path, count + 1) &&
              array_reserve(&m->chains, count + 1) &&
              array_reserve(&m->coarse, 2 * count + CONTOUR_MARGINS) &&
              refinement_reserve(&m->refinement, count + 1);
    m->room = ok ? count : 0;
    return ok;
}

static mlp_polygon exact_mlp(contour_meter *m, mlp_method method, contour c) {
    corner_list corners = contour_corners(c, &m->corners);
    size_t count = 0, budget = method == MLP_METHOD_AUTO ? LOOKS_PER_CORNER * c.count : SIZE_MAX;
    if (method != MLP_METHOD_FUNNEL)
        count = contour_cavity_path(corners, budget, &m->refinement, m->path.items);
    if (count == 0)
        count = funnel_path(corners, m->chains.items, m->path.items);
    return (mlp_polygon){m->path.items, grid_straighten(m->path.items, count)};
}

static bool is_wanted(const mlp_keep *keep, mlp_box box) {
    const mlp_box *w = &keep->window;
    if (!keep->wanted || MAX(box.width, box.height) < keep->min_extent)
        return false;
    return w->width <= 0 || w->height <= 0 ||
           (box.x <= (int64_t)w->x + w->width && w->x <= box.x + box.width &&
            box.y <= (int64_t)w->y + w->height && w->y <= box.y + box.height);
}

static bool keep(contour_meter *m, const mlp_options *options, contour c, mlp_polygon mlp,
                 figures *out) {
    bool wants_mlp = is_wanted(&options->keep_mlp, out->box);
    bool wants_jordan = is_wanted(&options->keep_jordan, out->box);
    out->kept = NULL;
    if (!wants_mlp && !wants_jordan)
        return true;
    kept_contour k = {.polygons.is_hole = out->moments.pixels < 0};
    if (wants_mlp) {
        mlp.vertices = arena_copy(&m->kept, mlp.vertices, mlp.count * sizeof *mlp.vertices);
        k.polygons.mlp = mlp;
    }
    if (wants_jordan) {
        const int32_t *copy = arena_copy(&m->kept, c.coordinates - CONTOUR_LEAD,
                                         (c.count + CONTOUR_MARGINS) * sizeof *copy);
        c.coordinates = copy ? copy + CONTOUR_LEAD : NULL;
        k.cracks = c;
    }
    out->kept = arena_copy(&m->kept, &k, sizeof k);
    return out->kept && (mlp.vertices || !wants_mlp) && c.coordinates;
}

static bool add_convex(contour_meter *m, const meter_settings *s, mlp_polygon mlp, figures *out) {
    const plan *p = s->plan;
    out->sums[p->outline_perimeter] = out->sums[SUM_PERIMETER];
    if (p->outline) {
        mlp.vertices = arena_copy(&m->kept, mlp.vertices, mlp.count * sizeof *mlp.vertices);
        *FIGURES_PART(mlp_polygon, out, p->outline) = mlp;
    }
    return mlp.vertices && convex_estimate(&mlp, 1, s->pixel, &m->convex,
                                           FIGURES_PART(convex_figures, out, p->convex));
}

static bool add_estimates(contour_meter *m, const meter_settings *s, contour c, mlp_polygon mlp,
                          figures *out, double *shares) {
    const plan *p = s->plan;
    double perimeter = out->sums[SUM_PERIMETER] = perimeter_estimate(
        mlp, out->sums[SUM_LENGTHS], fabs((double)out->moments.pixels), s->pixel);
    if (p->border) {
        shares_weigh(c, (corner_list){m->corners.at.items}, mlp, s->pixel, shares);
        out->sums[p->border] = shares_settle(c, perimeter, s->frame, shares);
    }
    return !p->convex || out->moments.pixels < 0 || add_convex(m, s, mlp, out);
}

static double coarse_perimeter(contour_meter *m, contour c, mlp_point step) {
    mlp_box box;
    mlp_polygon mlp = exact_mlp(m, MLP_METHOD_FUNNEL, c);
    return perimeter_estimate(mlp, grid_length(mlp.vertices, mlp.count, step),
                              fabs((double)contour_moments(c, &box).pixels), step);
}

static bool add_coarse_steps(contour_meter *m, const meter_settings *s, contour c, figures *out) {
    const plan *p = s->plan;
    const staircase_scratch scratch = {m->corners.at.items, m->path.items, m->chains.items};
    if (p->length_levels > 1 && !m->memo && !(m->memo = calloc(1, sizeof *m->memo)))
        return false;
    for (int level = 1; level < MAX(p->length_levels, p->perimeter_levels); level++) {
        c = contour_coarsen(c, m->coarse.items);
        if (c.count == 0)
            break;
        if (level < p->length_levels)
            out->sums[SUM_LENGTHS + level] =
                coarse_length(c, s->pixel, m->memo, &scratch) * (1 << level);
        if (level < p->perimeter_levels)
            out->sums[p->coarse_perimeters + (size_t)level - 1] =
                coarse_perimeter(m, c, s->pixel) * (1 << level);
    }
    return true;
}

static void add_counts(const plan *p, contour c, figures *out) {
    memset(out->sums, 0, p->sum_count * sizeof *out->sums);
    out->moments = contour_moments(c, &out->box);
    out->sums[SUM_HOLES] = out->moments.pixels < 0;
    if (p->second_moments)
        *FIGURES_PART(second_moments, out, p->second_moments) = contour_second_moments(c);
    if (p->bumps) {
        out->sums[p->bumps + SUM_BUMPS] = (double)contour_bumps(c, out->box);
        out->sums[p->bumps + SUM_CRACKS] = (double)contour_crack_count(c);
    }
}

static bool measure(contour_meter *m, const meter_settings *s, contour c, figures *out,
                    double *shares) {
    add_counts(s->plan, c, out);
    mlp_polygon mlp = {0};
    if (s->plan->needs & NEED_MLP) {
        mlp = exact_mlp(m, s->options->method, c);
        out->sums[SUM_LENGTHS] = grid_length(mlp.vertices, mlp.count, s->pixel);
        out->sums[SUM_OUTLINE] = out->moments.pixels > 0 ? out->sums[SUM_LENGTHS] : 0;
    }
    return keep(m, s->options, c, mlp, out) &&
           (!(s->plan->needs & NEED_PERIMETER) || add_estimates(m, s, c, mlp, out, shares)) &&
           add_coarse_steps(m, s, c, out);
}

void contour_meter_measure(contour_meter *m, const meter_settings *s, contour c, figures *out,
                           double *shares) {
    m->ran_out_of_memory |= !make_room(m, c.count) || !measure(m, s, c, out, shares);
}

void contour_meter_free(contour_meter *m) {
    convex_scratch_free(&m->convex);
    corner_store_free(&m->corners);
    free(m->path.items);
    free(m->chains.items);
    free(m->coarse.items);
    free(m->memo);
    refinement_free(&m->refinement);
    arena_free(&m->kept);
}
