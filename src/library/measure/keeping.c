#include "measure/keeping.h"

#include "digitize/edge_polygon.h"

bool keeping_is_wanted(const mlp_keep *keep, mlp_box box) {
    const mlp_box *w = &keep->window;
    if (!keep->wanted || MAX(box.width, box.height) < keep->min_extent)
        return false;
    return w->width <= 0 || w->height <= 0 ||
           (box.x <= (int64_t)w->x + w->width && w->x <= box.x + box.width &&
            box.y <= (int64_t)w->y + w->height && w->y <= box.y + box.height);
}

static bool keep_edge(arena *a, contour c, mlp_path *edge) {
    mlp_pixel *halves = malloc(2 * c.count * sizeof *halves);
    size_t count = halves ? edge_polygon(c, halves) : 0;
    mlp_point *points = halves ? arena_allocate(a, count * sizeof *points) : NULL;
    for (size_t i = 0; points && i < count; i++)
        points[i] = (mlp_point){halves[i].x / 2.0, halves[i].y / 2.0};
    free(halves);
    *edge = (mlp_path){points, count};
    return points;
}

static bool keep_cracks(arena *a, contour c, contour *cracks) {
    const int32_t *copy =
        arena_copy(a, c.coordinates - CONTOUR_LEAD, (c.count + CONTOUR_MARGINS) * sizeof *copy);
    if (copy)
        *cracks = (contour){copy + CONTOUR_LEAD, c.count};
    return copy;
}

bool keeping_add_contour(arena *a, const mlp_options *options, contour c, mlp_polygon mlp,
                         measurements *f) {
    bool wants_mlp = keeping_is_wanted(&options->keep_mlp, f->box);
    bool wants_jordan = keeping_is_wanted(&options->keep_jordan, f->box);
    bool wants_edge = keeping_is_wanted(&options->keep_edge, f->box);
    f->kept = NULL;
    if (!wants_mlp && !wants_jordan && !wants_edge)
        return true;
    kept_contour k = {.polygons.is_hole = f->moments.pixels < 0};
    if (wants_mlp)
        k.polygons.mlp =
            (mlp_polygon){arena_copy(a, mlp.vertices, mlp.count * sizeof *mlp.vertices), mlp.count};
    if ((wants_mlp && !k.polygons.mlp.vertices) ||
        (wants_jordan && !keep_cracks(a, c, &k.cracks)) ||
        (wants_edge && !keep_edge(a, c, &k.polygons.edge)))
        return false;
    f->kept = arena_copy(a, &k, sizeof k);
    return f->kept;
}
