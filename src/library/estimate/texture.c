#include "estimate/texture.h"

#include "geometry/grid.h"

static int64_t cross_of(mlp_pixel a, mlp_pixel b) {
    return (int64_t)a.x * b.y - (int64_t)a.y * b.x;
}

static double dot_of(mlp_pixel a, mlp_pixel b) {
    return (double)a.x * b.x + (double)a.y * b.y;
}

/* The squared distance between the unit vectors of two edges. */
static double squared_turn(mlp_pixel a, mlp_pixel b) {
    return 2 - 2 * dot_of(a, b) / sqrt(dot_of(a, a) * dot_of(b, b));
}

static void add_inflection(texture *t, mlp_pixel before, mlp_pixel edge, mlp_pixel after) {
    double squared = dot_of(edge, edge);
    t->unit += squared == 1;
    t->diagonal += squared == 2;
    t->brief += squared > 2 && squared <= 10;
    t->longer += squared > 10;
    t->sharpness += sqrt(fabs(squared_turn(before, edge) * squared_turn(edge, after)));
}

texture texture_of(mlp_polygon mlp, double length) {
    texture t = {.length = length};
    if (mlp.count < 4)
        return t;
    const mlp_pixel *end = mlp.vertices + mlp.count;
    mlp_pixel before = polygon_edge(mlp, mlp.count - 3), edge = polygon_edge(mlp, mlp.count - 2);
    mlp_pixel at = end[-1];
    int64_t into = cross_of(before, edge);
    for (const mlp_pixel *next = mlp.vertices; next < end; at = *next++) {
        mlp_pixel after = {next->x - at.x, next->y - at.y};
        int64_t out = cross_of(edge, after);
        if ((into ^ out) < 0 && into != 0 && out != 0)
            add_inflection(&t, before, edge, after);
        before = edge;
        edge = after;
        into = out;
    }
    return t;
}
