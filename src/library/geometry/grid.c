#include "geometry/grid.h"

static bool goes_on(mlp_pixel in, mlp_pixel out) {
    return grid_turn(in, out) == 0 && (int64_t)in.x * out.x + (int64_t)in.y * out.y > 0;
}

static bool passes_through(mlp_pixel a, mlp_pixel b, mlp_pixel c) {
    return goes_on(grid_step(a, b), grid_step(b, c));
}

size_t grid_straighten(mlp_pixel *vertices, size_t count) {
    size_t kept = 1;
    mlp_pixel at = vertices[0], in = {0, 0};
    for (size_t i = 1; i < count; i++) {
        const mlp_pixel next = vertices[i], out = grid_step(at, next);
        if (__builtin_expect(grid_turn(in, out) == 0, 0)) {
            if (out.x == 0 && out.y == 0)
                continue;
            kept -= goes_on(in, out);
        }
        vertices[kept++] = at = next;
        in = out;
    }
    if (kept > 1 && grid_equal(vertices[kept - 1], vertices[0]))
        kept--;
    if (kept > 2 && passes_through(vertices[kept - 2], vertices[kept - 1], vertices[0]))
        kept--;
    if (kept > 2 && passes_through(vertices[kept - 1], vertices[0], vertices[1]))
        memmove(vertices, vertices + 1, --kept * sizeof *vertices);
    return kept;
}

double grid_area(mlp_polygon p) {
    double doubled = 0;
    for (size_t i = 2; i < p.count; i++)
        doubled += (double)grid_cross(p.vertices[0], p.vertices[i - 1], p.vertices[i]);
    return doubled / 2;
}

/* x and y at once, in a vector register. */
typedef int32_t grid_pair __attribute__((vector_size(8)));
typedef double real_pair __attribute__((vector_size(16)));

static inline real_pair pair_of(const mlp_pixel *p) {
    grid_pair pair;
    memcpy(&pair, p, sizeof pair);
    return __builtin_convertvector(pair, real_pair);
}

static inline double length_from(const mlp_pixel *start, const mlp_pixel *vertices, size_t count,
                                 mlp_point step) {
    const real_pair scale = {step.x, step.y};
    real_pair from = pair_of(start);
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        real_pair to = pair_of(&vertices[i]), edge = (to - from) * scale;
        edge *= edge;
        length += sqrt(edge[0] + edge[1]);
        from = to;
    }
    return length;
}

double grid_length(const mlp_pixel *vertices, size_t count, mlp_point step) {
    return length_from(&vertices[count - 1], vertices, count, step);
}

double grid_open_length(const mlp_pixel *vertices, size_t count, mlp_point step) {
    return length_from(vertices, vertices + 1, count - 1, step);
}
