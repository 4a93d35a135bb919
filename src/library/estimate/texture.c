#include "estimate/texture.h"

#include "base/array.h"
#include "geometry/grid.h"

static int64_t cross_of(mlp_pixel a, mlp_pixel b) {
    return (int64_t)a.x * b.y - (int64_t)a.y * b.x;
}

static double dot_of(mlp_pixel a, mlp_pixel b) {
    return (double)a.x * b.x + (double)a.y * b.y;
}

enum { BLOCK = 64 };

/* The product of the turns at its ends, each the distance between two unit vectors. */
static double sharpness_of(mlp_pixel before, mlp_pixel edge, mlp_pixel after) {
    double squared = dot_of(edge, edge);
    double into = sqrt(dot_of(before, before) * squared),
           out = sqrt(squared * dot_of(after, after));
    return 2 *
           sqrt(fabs((into - dot_of(before, edge)) * (out - dot_of(edge, after))) / (into * out));
}

static void add_inflection(texture *t, const mlp_pixel edges[3]) {
    double squared = dot_of(edges[1], edges[1]);
    t->unit += squared == 1;
    t->diagonal += squared == 2;
    t->brief += (squared > 2) & (squared <= 10);
    t->longer += squared > 10;
    t->sharpness += sharpness_of(edges[0], edges[1], edges[2]);
}

/* Inflections come at random, so they are first listed without a branch, a block at a time. */
texture texture_of(mlp_polygon mlp, double length) {
    texture t = {.length = length};
    if (mlp.count < 4)
        return t;
    mlp_pixel edges[BLOCK + 2] = {polygon_edge(mlp, mlp.count - 3),
                                  polygon_edge(mlp, mlp.count - 2)};
    mlp_pixel at = mlp.vertices[mlp.count - 1];
    int64_t into = cross_of(edges[0], edges[1]);
    for (size_t first = 0; first < mlp.count; first += BLOCK) {
        size_t count = MIN(BLOCK, mlp.count - first), found = 0;
        uint8_t places[BLOCK];
        for (size_t i = 0; i < count; i++) {
            mlp_pixel next = mlp.vertices[first + i];
            edges[i + 2] = (mlp_pixel){next.x - at.x, next.y - at.y};
            int64_t out = cross_of(edges[i + 1], edges[i + 2]);
            places[found] = (uint8_t)i;
            found += ((into ^ out) < 0) & (into != 0) & (out != 0);
            into = out;
            at = next;
        }
        for (size_t i = 0; i < found; i++)
            add_inflection(&t, edges + places[i]);
        edges[0] = edges[count];
        edges[1] = edges[count + 1];
    }
    return t;
}
