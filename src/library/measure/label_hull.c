#include "measure/label_hull.h"

/* How far the true curve runs outside the vertices of an MLP, in steps of its grid. */
static const double USUAL_OFFSET = 0.3;

bool label_hull_make_curve(mlp_polygon *outline, bool is_curve, const source_grid *grid,
                           arena *memory) {
    static const mlp_point SIDES[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    size_t copies = is_curve ? 1 : COUNT_OF(SIDES), count = copies * outline->count;
    mlp_pixel *points = arena_allocate(memory, count * sizeof *points);
    for (size_t i = 0; points && i < count; i++) {
        mlp_pixel v = outline->vertices[i / copies];
        mlp_point side = SIDES[i % copies];
        mlp_point at = is_curve ? (mlp_point){(double)v.x / FINE, (double)v.y / FINE}
                                : (mlp_point){v.x + 0.5 + USUAL_OFFSET * side.x,
                                              v.y + 0.5 + USUAL_OFFSET * side.y};
        at = source_grid_place(grid, at);
        points[i] = (mlp_pixel){(int32_t)lrint(FINE * at.x), (int32_t)lrint(FINE * at.y)};
    }
    *outline = (mlp_polygon){points, count};
    return points;
}

bool label_hull_add(label_hull *h, const measurements *piece) {
    const mlp_polygon outline = piece->extra->outline;
    return piece->smoothing.is_curve ? array_push(&h->curves, outline)
                                     : array_push(&h->mlps, outline);
}

bool label_hull_finish(label_hull *h, const plan *p, mlp_point pixel, measurements *sum) {
    const size_t count = h->curves.count + h->mlps.count;
    const bool are_curves = h->curves.count > 0;
    const convex_task task = plan_convex_task(p, are_curves, pixel);
    arena memory = {0};
    bool ok = true;
    for (size_t i = 0; ok && are_curves && i < h->mlps.count; i++)
        ok = label_hull_make_curve(&h->mlps.items[i], false, &PIXEL_GRID, &memory) &&
             array_push(&h->curves, h->mlps.items[i]);
    if (ok && count > 1)
        ok = convex_estimate(are_curves ? h->curves.items : h->mlps.items, count, &task, &h->convex,
                             &sum->extra->convex);
    arena_free(&memory);
    h->curves.count = h->mlps.count = 0;
    return ok;
}

void label_hull_free(label_hull *h) {
    free(h->curves.items);
    free(h->mlps.items);
    convex_scratch_free(&h->convex);
}
