/*
 * The true curve passes a little outside each vertex of the MLP. Moving a vertex out by d adds
 * d * t to the length, where the turn t is the distance between the unit vectors of its two edges.
 * The offset d is estimated from those edges and the turns at their other ends; docs/accuracy.md
 * has the formula. Its constants are empirical: scripts/fit-perimeter prints them.
 *
 * The offset is a matter of the grid, so it is found in pixels, and only then scaled.
 */
#include "measure/perimeter.h"

#include <math.h>

#include "base/array.h"
#include "geometry/grid.h"

static const double TURN = 0.5540;
static const double LENGTH_CONTRAST = 0.1492;
static const double PERIOD_CONTRAST = 0.3630;
static const double SHARP_PERIOD_CONTRAST = -0.3150;
static const double NEIGHBOURS = -0.0833;

typedef struct {
    mlp_point direction;
    double length;
    double period; /* the distance between the grid points on it */
} edge;

typedef struct {
    double turn;
    double weight; /* the length that an offset of one pixel adds */
    double offset; /* without the neighbours' part */
    int sense;     /* right, left, or 0 for straight back */
} bend;

static int32_t common_divisor(int32_t a, int32_t b) {
    while (b > 1) {
        int32_t rest = a % b;
        a = b;
        b = rest;
    }
    return b ? 1 : a;
}

static inline edge edge_between(mlp_pixel from, mlp_pixel to) {
    int32_t across = abs(to.x - from.x), down = abs(to.y - from.y);
    double x = to.x - from.x, y = to.y - from.y, length = sqrt(x * x + y * y);
    return (edge){{x / length, y / length},
                  length,
                  length / common_divisor(MAX(across, down), MIN(across, down))};
}

static mlp_point stretched_direction(mlp_point d, mlp_point pixel) {
    double x = d.x * pixel.x, y = d.y * pixel.y, length = sqrt(x * x + y * y);
    return (mlp_point){x / length, y / length};
}

/* The offset runs along the bisector, and is stretched with the pixels. */
static double oblong_weight(const edge *in, const edge *out, double turn, mlp_point pixel) {
    mlp_point a = stretched_direction(in->direction, pixel);
    mlp_point b = stretched_direction(out->direction, pixel);
    return ((in->direction.x - out->direction.x) * pixel.x * (a.x - b.x) +
            (in->direction.y - out->direction.y) * pixel.y * (a.y - b.y)) /
           turn;
}

static inline bend bend_between(const edge *in, const edge *out, int64_t cross, mlp_point pixel) {
    double x = in->direction.x - out->direction.x, y = in->direction.y - out->direction.y;
    double turn = sqrt(x * x + y * y);
    double lengths = fabs(in->length - out->length) / (in->length + out->length + 2);
    double periods = fabs(in->period - out->period) / (in->period + out->period);
    return (bend){turn,
                  pixel.x == pixel.y ? turn * pixel.x : oblong_weight(in, out, turn, pixel),
                  TURN * turn + LENGTH_CONTRAST * lengths +
                      (PERIOD_CONTRAST * sqrt(turn) + SHARP_PERIOD_CONTRAST * turn * turn) * periods,
                  (cross > 0) - (cross < 0)};
}

/* Where both ends of an edge turn the same way, they share a bend, and each is less of a corner. */
static inline double shared_gain(const bend *a, const bend *b) {
    return (a->sense * b->sense >= 0) * NEIGHBOURS * (a->weight * b->turn + b->weight * a->turn);
}

static double correction(mlp_polygon mlp, mlp_point pixel) {
    const mlp_pixel *v = mlp.vertices;
    mlp_pixel before = v[mlp.count - 1];
    edge in = edge_between(before, v[0]);
    bend first = {0}, last = {0};
    double gain = 0;
    for (size_t i = 0; i < mlp.count; before = v[i++]) {
        mlp_pixel after = v[i + 1 < mlp.count ? i + 1 : 0];
        edge out = edge_between(v[i], after);
        bend here = bend_between(&in, &out, grid_cross(before, v[i], after), pixel);
        gain += here.weight * here.offset + shared_gain(&last, &here);
        if (i == 0)
            first = here;
        last = here;
        in = out;
    }
    return gain + shared_gain(&last, &first);
}

double perimeter_estimate(mlp_polygon mlp, double length, int64_t pixels, mlp_point pixel) {
    double gain = mlp.count > 1 ? correction(mlp, pixel) : 0;
    double circle = sqrt(4 * M_PI * (double)pixels * pixel.x * pixel.y);
    return MAX(length + MAX(gain, 0), circle);
}
