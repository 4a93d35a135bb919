#include "measure/mlp_finder.h"

#include "rch/contour_cavities.h"

/* How often MLP_METHOD_AUTO lets the cavity method look at each corner: about what the funnel
 * would cost. */
enum { LOOKS_PER_CORNER = 6 };

/* On a contour with fewer, the funnel is done before the hulls have paid for themselves. */
enum { LEAST_CORNERS_FOR_CAVITIES = 2048 };

static bool tries_cavities(mlp_method method, size_t corners) {
    return method == MLP_METHOD_CAVITY ||
           (method == MLP_METHOD_AUTO && corners >= LEAST_CORNERS_FOR_CAVITIES);
}

bool mlp_finder_reserve(mlp_finder *f, mlp_method method, size_t corners) {
    if (corners <= f->capacity)
        return true;
    bool ok = corner_store_reserve(&f->corners, corners) && array_reserve(&f->path, corners + 1) &&
              funnel_scratch_reserve(&f->funnel, corners) &&
              array_reserve(&f->coordinates, 2 * corners + CONTOUR_MARGINS) &&
              (!tries_cavities(method, corners) || refinement_reserve(&f->refinement, corners + 1));
    f->capacity = ok ? corners : 0;
    return ok;
}

mlp_polygon mlp_finder_run(mlp_finder *f, mlp_method method, contour c) {
    size_t count = 0, budget = method == MLP_METHOD_AUTO ? LOOKS_PER_CORNER * c.count : SIZE_MAX;
    if (tries_cavities(method, c.count))
        count = contour_cavity_path(contour_corners(c, &f->corners), budget, &f->refinement,
                                    f->path.items);
    mlp_pixel *path = f->path.items, *end = path + (count ? count : c.count);
    if (count == 0)
        path = contour_funnel_path(c, contour_corner_points(c, &f->corners), &f->funnel, end);
    return (mlp_polygon){path, grid_straighten(path, (size_t)(end - path))};
}

void mlp_finder_free(mlp_finder *f) {
    corner_store_free(&f->corners);
    free(f->path.items);
    funnel_scratch_free(&f->funnel);
    free(f->coordinates.items);
    refinement_free(&f->refinement);
}
