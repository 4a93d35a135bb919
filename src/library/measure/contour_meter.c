#include "measure/contour_meter.h"

#include "measure/perimeter.h"
#include "rch/contour_cavities.h"

/* How often MLP_METHOD_AUTO lets the cavity method look at each corner: about what the funnel
 * would cost. */
enum { LOOKS_PER_CORNER = 6 };

static bool make_room(contour_meter *m, size_t count) {
    if (count <= m->room)
        return true;
    if (!m->memo)
        m->memo = calloc(1, sizeof *m->memo);
    bool ok = m->memo && corner_store_reserve(&m->corners, count) &&
              array_reserve(&m->path, count + 1) && array_reserve(&m->chains, count + 1) &&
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
    return out->kept && mlp.vertices && c.coordinates;
}

void contour_meter_measure(contour_meter *m, const mlp_options *options, mlp_point pixel, contour c,
                           figures *out) {
    if (!make_room(m, c.count)) {
        m->ran_out_of_memory = true;
        return;
    }
    out->moments = contour_moments(c, &out->box);
    mlp_polygon mlp = exact_mlp(m, options->method, c);
    out->lengths[0] = grid_length(mlp.vertices, mlp.count, pixel);
    out->perimeter = perimeter_estimate(mlp, out->lengths[0], llabs(out->moments.pixels), pixel);
    m->ran_out_of_memory |= !keep(m, options, c, mlp, out);

    const staircase_scratch scratch = {m->corners.at.items, m->path.items, m->chains.items};
    for (int level = 1; level < options->levels; level++) {
        if (c.count > 0)
            c = contour_coarsen(c, m->coarse.items);
        out->lengths[level] =
            c.count > 0 ? coarse_length(c, pixel, m->memo, &scratch) * (1 << level) : 0;
    }
}

void contour_meter_free(contour_meter *m) {
    corner_store_free(&m->corners);
    free(m->path.items);
    free(m->chains.items);
    free(m->coarse.items);
    free(m->memo);
    refinement_free(&m->refinement);
    arena_free(&m->kept);
}
