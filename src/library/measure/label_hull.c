#include "measure/label_hull.h"

/* How far the true curve runs outside the vertices of an MLP, in steps of its grid. */
static const double USUAL_OFFSET = 0.3;

bool label_hull_add(label_hull *h, const plan *p, const measurements *piece) {
    return array_push(&h->outlines, *MEASUREMENTS_PART(const mlp_polygon, piece, p->outline)) &&
           array_push(&h->smoothings, measurements_smoothing(p, piece));
}

static bool were_smoothed_alike(const label_hull *h) {
    const smoothing_info *t = h->smoothings.items;
    for (size_t i = 1; i < h->smoothings.count; i++)
        if (t[i].is_on_grid != t->is_on_grid || t[i].is_filtered != t->is_filtered)
            return false;
    return true;
}

/* Turns an outline into points on the page's own fine grid, whose hull is that of the true curve.
 */
static bool make_curve(mlp_polygon *outline, smoothing_info how, const source_grid *grid,
                       arena *memory) {
    static const mlp_point SIDES[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    size_t copies = how.is_filtered ? 1 : COUNT_OF(SIDES), count = copies * outline->count;
    mlp_pixel *points = arena_allocate(memory, count * sizeof *points);
    for (size_t i = 0; points && i < count; i++) {
        mlp_pixel v = outline->vertices[i / copies];
        mlp_point side = SIDES[i % copies];
        mlp_point at = how.is_filtered ? (mlp_point){(double)v.x / FINE, (double)v.y / FINE}
                                       : (mlp_point){v.x + 0.5 + USUAL_OFFSET * side.x,
                                                     v.y + 0.5 + USUAL_OFFSET * side.y};
        at = how.is_on_grid ? source_grid_place(grid, at) : at;
        points[i] = (mlp_pixel){(int32_t)lrint(FINE * at.x), (int32_t)lrint(FINE * at.y)};
    }
    *outline = (mlp_polygon){points, count};
    return points;
}

bool label_hull_finish(label_hull *h, const mlp_result *r, measurements *sum) {
    size_t count = h->outlines.count;
    bool ok = true;
    if (count > 1) {
        arena memory = {0};
        smoothing_info how = *h->smoothings.items;
        if (!were_smoothed_alike(h)) {
            how = (smoothing_info){.is_filtered = true};
            for (size_t i = 0; ok && i < count; i++)
                ok = make_curve(&h->outlines.items[i], h->smoothings.items[i], &r->grid, &memory);
        }
        mlp_point step =
            how.is_on_grid ? source_grid_step(&r->grid, result_pixel(r)) : result_pixel(r);
        const convex_task task = plan_convex_task(&r->plan, how.is_filtered, step);
        ok = ok && convex_estimate(h->outlines.items, count, &task, &h->convex,
                                   MEASUREMENTS_PART(convex_measurements, sum, r->plan.convex));
        arena_free(&memory);
    }
    h->outlines.count = h->smoothings.count = 0;
    return ok;
}

void label_hull_free(label_hull *h) {
    free(h->outlines.items);
    free(h->smoothings.items);
    convex_scratch_free(&h->convex);
}
