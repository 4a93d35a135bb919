#include "report/feature.h"

/* Every coordinate is a whole number or a half. */
static void add_coordinate(text *out, double value) {
    int64_t halves = (int64_t)(2 * value);
    text_add(out, halves < 0 ? "-" : "");
    text_add_count(out, (uint64_t)llabs(halves) / 2);
    text_add(out, halves % 2 ? ".5" : "");
}

/* GeoJSON wants four positions in a ring, so one of fewer than three vertices repeats its first. */
static void add_ring(text *out, const mlp_contour *c, polygon_kind kind) {
    size_t count = ring_size(c, kind);
    for (size_t i = 0; i <= MAX(count, 3); i++) {
        mlp_point p = ring_point(c, kind, i < count ? i : 0);
        text_add(out, i ? ",[" : "[[");
        add_coordinate(out, p.x);
        text_add(out, ",");
        add_coordinate(out, p.y);
        text_add(out, "]");
    }
    text_add(out, "]");
}

void feature_begin(text *out, const mlp_object *o, polygon_kind kind) {
    text_add(out, "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[");
    for (const mlp_contour *c = o->contours; c; c = c->next) {
        add_ring(out, c, kind);
        text_add(out, c->next ? "," : "");
    }
    text_add(out, "]},\"properties\":");
}

bool feature_is_degenerate(const mlp_object *o, polygon_kind kind) {
    ARRAY(mlp_point) ring = {0};
    bool is_degenerate = false;
    for (const mlp_contour *c = o->contours; c && kind != POLYGON_EDGE && !is_degenerate;
         c = c->next) {
        size_t count = ring_size(c, kind);
        if (!array_reserve(&ring, count))
            break;
        for (size_t i = 0; i < count; i++)
            ring.items[i] = ring_point(c, kind, i);
        is_degenerate = mlp_polygon_check(ring.items, count, NULL) == MLP_ERROR_GEOMETRY;
    }
    free(ring.items);
    return is_degenerate;
}
