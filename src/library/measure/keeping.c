#include "measure/keeping.h"

bool keeping_is_wanted(const mlp_keep *keep, mlp_box box) {
    const mlp_box *w = &keep->window;
    if (!keep->wanted || MAX(box.width, box.height) < keep->min_extent)
        return false;
    return w->width <= 0 || w->height <= 0 ||
           (box.x <= (int64_t)w->x + w->width && w->x <= box.x + box.width &&
            box.y <= (int64_t)w->y + w->height && w->y <= box.y + box.height);
}

/* The polygon through the middles of a contour's pixel edges. Those of one page never touch. */

/* Writes the polygon in half pixels from the page's corner, and returns the number of vertices.
 * `vertices` must hold twice as many as there are corners. */
static size_t edge_polygon(contour c, mlp_pixel *vertices) {
    size_t n = 0;
    for (ptrdiff_t edge = 1; edge <= (ptrdiff_t)c.count; edge++) {
        int32_t inwards = contour_move(c, edge) > 0 ? 1 : -1, line = 2 * c.coordinates[edge - 1];
        const int32_t ends[2] = {2 * c.coordinates[edge - 2] + inwards,
                                 2 * c.coordinates[edge] - inwards};
        for (int i = 0; i < 2; i++)
            vertices[n++] = edge % 2 ? (mlp_pixel){ends[i], line} : (mlp_pixel){line, ends[i]};
    }
    return grid_straighten(vertices, n);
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
                         measurements *values) {
    bool wants_mlp = keeping_is_wanted(&options->keep_mlp, values->box);
    bool wants_jordan = keeping_is_wanted(&options->keep_jordan, values->box);
    bool wants_edge = keeping_is_wanted(&options->keep_edge, values->box);
    values->kept = NULL;
    if (!wants_mlp && !wants_jordan && !wants_edge)
        return true;
    kept_contour k = {.polygons.is_hole = values->moments.pixels < 0};
    if (wants_mlp)
        k.polygons.mlp =
            (mlp_polygon){arena_copy(a, mlp.vertices, mlp.count * sizeof *mlp.vertices), mlp.count};
    if ((wants_mlp && !k.polygons.mlp.vertices) ||
        (wants_jordan && !keep_cracks(a, c, &k.cracks)) ||
        (wants_edge && !keep_edge(a, c, &k.polygons.edge)))
        return false;
    values->kept = arena_copy(a, &k, sizeof k);
    return values->kept;
}
