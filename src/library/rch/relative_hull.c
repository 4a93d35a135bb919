/* mlp_relative_hull: from the caller's point lists to the finished hull. */
#include "geometry/orientation.h"
#include "geometry/validate.h"
#include "rch/polygon_funnel.h"

/* How often MLP_METHOD_AUTO lets the cavity method look at each vertex: about what the funnel would
 * cost. */
enum { LOOKS_PER_VERTEX = 40 };

typedef struct {
    mlp_hull hull;
    mlp_hull_vertex vertices[];
} hull_block;

static mlp_point point_of(hull_corner c) {
    return c.ring->points[c.index];
}

/* Relative to the first vertex, so that a large offset costs no digits. */
static void measure_hull(mlp_hull *hull) {
    mlp_point origin = hull->vertices[0].point;
    for (size_t i = 0; i < hull->count; i++) {
        mlp_point a = hull->vertices[i].point, b = hull->vertices[(i + 1) % hull->count].point;
        hull->length += hypot(b.x - a.x, b.y - a.y);
        hull->area += ((a.x - origin.x) * (b.y - a.y) - (a.y - origin.y) * (b.x - a.x)) / 2;
    }
}

static mlp_hull *new_hull(const hull_corners *path, const ring *outer) {
    hull_block *block = calloc(1, sizeof *block + path->count * sizeof *block->vertices);
    if (!block)
        return NULL;
    block->hull.vertices = block->vertices;
    for (size_t i = 0, n = path->count; i < n; i++) {
        hull_corner c = path->items[i];
        if (orientation(point_of(path->items[(i + n - 1) % n]), point_of(c),
                        point_of(path->items[(i + 1) % n])) != 0)
            block->vertices[block->hull.count++] =
                (mlp_hull_vertex){point_of(c), c.ring == outer, c.ring->origins[c.index]};
    }
    measure_hull(&block->hull);
    return &block->hull;
}

static bool find_path(const ring *inner, const ring *outer, const mlp_hull_options *options,
                      hull_corners *path) {
    uint64_t vertices = (uint64_t)inner->count + outer->count;
    uint64_t budget = options->method == MLP_METHOD_AUTO ? LOOKS_PER_VERTEX * vertices : UINT64_MAX;
    return (options->method == MLP_METHOD_FUNNEL ||
            polygon_cavity_path(inner, outer, budget, options, path)) &&
           (path->count > 0 || polygon_funnel_path(inner, outer, path));
}

static bool read_ring(ring *r, const char *name, const mlp_point *points, size_t count,
                      mlp_error *error) {
    return (points || count == 0 || fail_null(error)) && ring_init(r, name, points, count, error) &&
           validate_ring(r, error);
}

mlp_status mlp_polygon_check(const mlp_point *points, size_t count, mlp_error *error) {
    mlp_error e;
    ring r = {0};
    bool ok = read_ring(&r, "polygon", points, count, &e);
    ring_free(&r);
    return error_report(ok, &e, error);
}

mlp_status mlp_relative_hull(const mlp_point *inner, size_t inner_count, const mlp_point *outer,
                             size_t outer_count, mlp_hull **hull, mlp_error *error) {
    return mlp_relative_hull_with(inner, inner_count, outer, outer_count, NULL, hull, error);
}

mlp_status mlp_relative_hull_with(const mlp_point *inner, size_t inner_count,
                                  const mlp_point *outer, size_t outer_count,
                                  const mlp_hull_options *options, mlp_hull **hull,
                                  mlp_error *error) {
    static const mlp_hull_options USUAL = {sizeof USUAL};
    mlp_error e;
    options = options ? options : &USUAL;
    if (hull)
        *hull = NULL;
    if (!hull || options->size < sizeof *options || (unsigned)options->method > MLP_METHOD_FUNNEL)
        return error_report(
            fail(&e, MLP_ERROR_ARGUMENT, "a required pointer is NULL, or the options are wrong"),
            &e, error);
    ring a = {0}, b = {0};
    hull_corners path = {0};
    bool ok = read_ring(&a, "inner polygon", inner, inner_count, &e) &&
              read_ring(&b, "outer polygon", outer, outer_count, &e) &&
              validate_nesting(&a, &b, &e);
    if (ok) {
        *hull = find_path(&a, &b, options, &path) ? new_hull(&path, &b) : NULL;
        ok = *hull || fail_memory(&e);
    }
    free(path.items);
    ring_free(&a);
    ring_free(&b);
    return error_report(ok, &e, error);
}

void mlp_hull_free(mlp_hull *hull) {
    free(hull);
}
