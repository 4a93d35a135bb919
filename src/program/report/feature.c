#include "report/feature.h"

/* GeoJSON wants four positions in a ring, so an MLP of one or two vertices repeats its first. */
static void add_ring(text *out, mlp_polygon ring) {
    for (size_t i = 0; i <= MAX(ring.count, 3); i++) {
        mlp_pixel p = ring.vertices[i < ring.count ? i : 0];
        text_add(out, i ? ",[" : "[[");
        text_add_count(out, (uint64_t)p.x);
        text_add(out, ".5,");
        text_add_count(out, (uint64_t)p.y);
        text_add(out, ".5]");
    }
    text_add(out, "]");
}

void feature_begin(text *out, const mlp_object *o) {
    text_add(out, "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[");
    for (const mlp_contour *c = o->contours; c; c = c->next) {
        add_ring(out, c->mlp);
        text_add(out, c->next ? "," : "");
    }
    text_add(out, "]},\"properties\":");
}
