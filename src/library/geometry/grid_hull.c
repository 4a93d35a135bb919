#include "geometry/grid_hull.h"

#define SIGN_BIT 0x80000000U

static uint64_t raster_key(mlp_pixel p) {
    return (uint64_t)((uint32_t)p.y ^ SIGN_BIT) << 32 | ((uint32_t)p.x ^ SIGN_BIT);
}

static mlp_pixel point_of(uint64_t key) {
    return (mlp_pixel){(int32_t)((uint32_t)key ^ SIGN_BIT),
                       (int32_t)((uint32_t)(key >> 32) ^ SIGN_BIT)};
}

/* Returns the new end of a chain that keeps turning right. */
static inline mlp_pixel *extend_chain(const mlp_pixel *first, mlp_pixel *last, mlp_pixel next) {
    while (last > first && grid_cross(last[-1], last[0], next) <= 0)
        last--;
    *++last = next;
    return last;
}

/* One of Andrew's monotone chains, from the last vertex so far to `end`. On the way up, `flip`
 * turns the keys over. */
static bool add_chain(grid_hull *h, mlp_pixel end, uint64_t flip) {
    mlp_pixel *first = h->vertices.items + h->vertices.count - 1, *last = first;
    const mlp_pixel start = *first;
    keyed *side = h->side.items;
    size_t count = 0;
    for (const mlp_pixel *p = h->points.items; p < h->points.items + h->points.count; p++) {
        side[count].key = raster_key(*p) ^ flip;
        count += grid_cross(start, *p, end) > 0;
    }
    side[count].key = raster_key(end) ^ flip;
    h->side.count = count + 1;
    if (!sort_by_key(&h->side))
        return false;
    for (size_t i = 0; i <= count; i++)
        last = extend_chain(first, last, point_of(h->side.items[i].key ^ flip));
    h->vertices.count += (size_t)(last - first);
    return true;
}

bool grid_hull_find(grid_hull *h) {
    if (!array_reserve(&h->side, h->points.count + 1) ||
        !array_reserve(&h->vertices, h->points.count + 2))
        return false;
    uint64_t top = UINT64_MAX, bottom = 0;
    for (size_t i = 0; i < h->points.count; i++) {
        top = MIN(top, raster_key(h->points.items[i]));
        bottom = MAX(bottom, raster_key(h->points.items[i]));
    }
    h->vertices.items[0] = point_of(top);
    h->vertices.count = 1;
    if (top == bottom)
        return true;
    bool ok = add_chain(h, point_of(bottom), 0);
    h->bottom = h->vertices.count - 1;
    ok = ok && add_chain(h, point_of(top), UINT64_MAX);
    h->vertices.count--;
    return ok;
}

bool grid_hull_find_of_star(grid_hull *h) {
    const mlp_polygon star = {h->points.items, h->points.count};
    if (!array_reserve(&h->vertices, star.count + 1))
        return false;
    size_t at = 0;
    for (size_t i = 1; i < star.count; i++)
        at = raster_key(star.vertices[i]) < raster_key(star.vertices[at]) ? i : at;
    mlp_pixel *first = h->vertices.items, *last = first;
    *first = star.vertices[at];
    for (size_t i = 0; i < star.count; i++)
        last = extend_chain(first, last, star.vertices[at = polygon_next(star, at)]);
    h->vertices.count = (size_t)(last - first);
    return true;
}

/* The last edge on that side that starts no later than the key. */
static size_t edge_beside(const grid_hull *h, uint64_t key, bool runs_down) {
    const mlp_pixel *v = h->vertices.items;
    size_t low = runs_down ? 0 : h->bottom, high = runs_down ? h->bottom : h->vertices.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        bool is_reached = runs_down ? raster_key(v[middle]) <= key : raster_key(v[middle]) >= key;
        low = is_reached ? middle : low;
        high = is_reached ? high : middle;
    }
    return low;
}

bool grid_hull_holds_edge(const grid_hull *h, mlp_pixel from, mlp_pixel to) {
    /* The first vertex stands again after the last. */
    const mlp_pixel *v =
        h->vertices.items + edge_beside(h, raster_key(from), raster_key(from) < raster_key(to));
    return grid_cross(v[0], v[1], from) == 0 && grid_cross(v[0], v[1], to) == 0;
}

size_t grid_hull_place_of(const grid_hull *h, mlp_pixel point) {
    for (int runs_down = 0; runs_down < 2; runs_down++) {
        size_t place = edge_beside(h, raster_key(point), runs_down);
        if (raster_key(h->vertices.items[place]) == raster_key(point))
            return place;
    }
    return h->vertices.count;
}

void grid_hull_free(grid_hull *h) {
    free(h->points.items);
    free(h->side.items);
    free(h->vertices.items);
}
