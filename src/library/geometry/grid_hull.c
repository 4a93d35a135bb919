#include "geometry/grid_hull.h"

#define SIGN_BIT 0x80000000U

static uint64_t raster_key(mlp_pixel p) {
    return (uint64_t)((uint32_t)p.y ^ SIGN_BIT) << 32 | ((uint32_t)p.x ^ SIGN_BIT);
}

static mlp_pixel point_of(keyed point) {
    return (mlp_pixel){(int32_t)((uint32_t)point.key ^ SIGN_BIT),
                       (int32_t)((uint32_t)(point.key >> 32) ^ SIGN_BIT)};
}

bool grid_hull_add(grid_hull *h, mlp_pixel point) {
    return array_push(&h->points, ((keyed){raster_key(point), 0}));
}

/* Returns the new end of a chain whose vertices up to `fixed` stay. */
static mlp_pixel *extend_chain(const mlp_pixel *fixed, mlp_pixel *last, mlp_pixel next) {
    while (last > fixed && grid_cross(last[-1], last[0], next) <= 0)
        last--;
    if (!grid_equal(*last, next))
        *++last = next;
    return last;
}

/* Andrew's monotone chains: down the right side, and up the left. */
bool grid_hull_close(grid_hull *h) {
    size_t count = h->points.count;
    bool ok = sort_by_key(&h->points) && array_reserve(&h->vertices, 2 * count);
    h->points.count = 0;
    if (!ok)
        return false;
    const keyed *points = h->points.items;
    mlp_pixel *first = h->vertices.items, *last = first;
    *first = point_of(points[0]);
    for (size_t i = 1; i < count; i++)
        last = extend_chain(first, last, point_of(points[i]));
    h->bottom = (size_t)(last - first);
    for (size_t i = count - 1; i-- > 0;)
        last = extend_chain(first + h->bottom, last, point_of(points[i]));
    h->vertices.count = MAX((size_t)(last - first), 1);
    return true;
}

bool grid_hull_holds_edge(const grid_hull *h, mlp_pixel from, mlp_pixel to) {
    const mlp_pixel *v = h->vertices.items;
    uint64_t key = raster_key(from);
    bool runs_down = key < raster_key(to);
    size_t low = runs_down ? 0 : h->bottom, high = runs_down ? h->bottom : h->vertices.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        bool is_reached = runs_down ? raster_key(v[middle]) <= key : raster_key(v[middle]) >= key;
        *(is_reached ? &low : &high) = middle;
    }
    /* The first vertex stands again after the last. */
    return grid_cross(v[low], v[high], from) == 0 && grid_cross(v[low], v[high], to) == 0;
}

void grid_hull_free(grid_hull *h) {
    free(h->points.items);
    free(h->vertices.items);
}

void calipers_turn_to(calipers *c, mlp_polygon convex, size_t edge) {
    mlp_pixel along = polygon_edge(convex, edge);
    size_t vertex = c->vertex == edge ? polygon_next(convex, edge) : c->vertex;
    int64_t turn;
    while ((turn = grid_cross((mlp_pixel){0, 0}, along, polygon_edge(convex, vertex))) > 0)
        vertex = polygon_next(convex, vertex);
    *c = (calipers){edge, vertex, turn == 0};
}
