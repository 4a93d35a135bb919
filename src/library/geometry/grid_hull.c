#include "geometry/grid_hull.h"

static inline uint64_t raster_key(mlp_pixel p) {
    return ((uint64_t)(uint32_t)p.y << 32 | (uint32_t)p.x) ^ 0x8000000080000000;
}

static size_t first_in_raster(const grid_hull *h, uint64_t flip) {
    size_t first = 0;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < h->points.count; i++) {
        uint64_t key = raster_key(h->points.items[i]) ^ flip;
        first = key < least ? i : first;
        least = MIN(key, least);
    }
    return first;
}

static bool reserve(grid_hull *h) {
    size_t count = h->points.count;
    return array_reserve(&h->frontier, 2 * count + 1) && array_reserve(&h->extremes, count + 1) &&
           array_reserve(&h->vertices, 2 * count + 2);
}

static void go_round_again(grid_hull *h) {
    mlp_pixel *vertices = h->vertices.items;
    memcpy(vertices + h->vertices.count, vertices, h->vertices.count * sizeof *vertices);
    vertices[2 * h->vertices.count] = vertices[0];
}

static void list_vertices(grid_hull *h) {
    h->vertices.count = h->extremes.count;
    for (size_t i = 0; i < h->extremes.count; i++)
        h->vertices.items[i] = h->points.items[h->extremes.items[i]];
    go_round_again(h);
}

/* Lists in raster order the points that are not on the right of the way from `start` to `end`. On
 * the way up, `flip` turns the keys over. */
static bool sort_side(grid_hull *h, mlp_pixel start, mlp_pixel end, uint64_t flip) {
    const mlp_pixel *points = h->points.items, way = grid_step(start, end);
    const int64_t level = grid_turn(start, way);
    keyed *side = h->side.items;
    for (size_t i = 0, count = h->points.count; i < count; i++) {
        *side = (keyed){raster_key(points[i]) ^ flip, i};
        side += grid_turn(points[i], way) >= level;
    }
    h->side.count = (size_t)(side - h->side.items);
    return sort_by_key(&h->side);
}

/* One of Andrew's monotone chains, through the sorted side. Its end is left to the next. */
static void add_chain(grid_hull *h) {
    const mlp_pixel *points = h->points.items;
    uint32_t *first = h->frontier.items + h->frontier.count, *last = first;
    *first = (uint32_t)h->side.items[0].value;
    for (const keyed *k = h->side.items + 1, *end = h->side.items + h->side.count; k < end; k++) {
        if (k->key == k[-1].key)
            continue;
        while (last > first && grid_cross(points[last[-1]], points[*last], points[k->value]) < 0)
            last--;
        *++last = (uint32_t)k->value;
    }
    h->frontier.count += (size_t)(last - first);

    uint32_t *extreme = h->extremes.items + h->extremes.count;
    *extreme++ = *first;
    for (const uint32_t *place = first + 1; place < last; place++) {
        *extreme = *place;
        extreme += grid_cross(points[place[-1]], points[*place], points[place[1]]) != 0;
    }
    h->extremes.count = (size_t)(extreme - h->extremes.items);
}

bool grid_hull_find(grid_hull *h) {
    if (!reserve(h) || !array_reserve(&h->side, h->points.count + 1))
        return false;
    const mlp_pixel top = h->points.items[first_in_raster(h, 0)];
    const mlp_pixel bottom = h->points.items[first_in_raster(h, UINT64_MAX)];
    h->frontier.count = h->extremes.count = 0;
    if (!sort_side(h, top, bottom, 0))
        return false;
    add_chain(h);
    if (!grid_equal(top, bottom)) {
        if (!sort_side(h, bottom, top, UINT64_MAX))
            return false;
        add_chain(h);
    }
    list_vertices(h);
    return true;
}

bool grid_hull_of_convex(grid_hull *h) {
    if (!reserve(h))
        return false;
    h->frontier.count = h->extremes.count = h->points.count;
    for (uint32_t i = 0; i < h->points.count; i++)
        h->frontier.items[i] = h->extremes.items[i] = i;
    h->frontier.items[h->frontier.count] = 0;
    list_vertices(h);
    return true;
}

bool grid_hull_find_of_star(grid_hull *h) {
    const mlp_polygon star = {h->points.items, h->points.count};
    if (!array_reserve(&h->vertices, 2 * star.count + 2))
        return false;
    size_t at = first_in_raster(h, 0);
    mlp_pixel *first = h->vertices.items, *last = first;
    *first = star.vertices[at];
    for (size_t i = 0; i < star.count; i++) {
        const mlp_pixel next = star.vertices[at = polygon_next(star, at)];
        while (last > first && grid_cross(last[-1], last[0], next) <= 0)
            last--;
        *++last = next;
    }
    h->vertices.count = (size_t)(last - first);
    go_round_again(h);
    return true;
}

void grid_hull_free(grid_hull *h) {
    free(h->points.items);
    free(h->side.items);
    free(h->frontier.items);
    free(h->extremes.items);
    free(h->vertices.items);
}
