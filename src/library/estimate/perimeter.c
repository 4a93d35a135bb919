/*
 * The true curve passes a little outside each vertex of the MLP. Moving a vertex out by d adds
 * d * t to the length, where the turn t is the distance between the unit vectors of its two edges.
 * The offset d is estimated from those edges and the turns at their other ends; docs/accuracy.md
 * has the formula. Its constants are empirical: scripts/fit-perimeter prints them.
 *
 * The offset is a matter of the grid, so it is found in pixels, and only then scaled.
 */
#include "estimate/perimeter.h"

#include <math.h>

#include "base/array.h"
#include "geometry/grid.h"

static const float TURN = 0.5540F;
static const float LENGTH_CONTRAST = 0.1492F;
static const float PERIOD_CONTRAST = 0.3630F;
static const float SHARP_PERIOD_CONTRAST = -0.3150F;
static const float NEIGHBOURS = -0.0833F;

/* Vertices are taken a block at a time, in arrays that vector instructions can work through. Floats
 * are ample for an estimate, and give the same terms under every symmetry. Sums are in double. */
enum { BLOCK = 64, LANES = 4, ROOM = BLOCK + 2 * LANES };

/* Edge i leads into vertex i, and edge i + 1 out of it. */
typedef struct {
    float x[ROOM], y[ROOM], length[ROOM]; /* of an edge; x and y end up as its direction */
    float period[ROOM];                   /* the distance between the grid points on it */
    int sense[ROOM];                /* at a vertex: 1 for right, -1 for left, 0 for straight back */
    float turn[ROOM], offset[ROOM]; /* the offset lacks the neighbours' part */
    float weight[ROOM];             /* the length that an offset of one pixel adds */
} block;

static inline size_t whole_lanes(size_t count) {
    return (count + LANES - 1) / LANES * LANES;
}

/* Starts with the edge into vertex `first`, and goes round as often as needed. */
static void load_edges(block *b, mlp_polygon mlp, size_t first, size_t count) {
    const mlp_pixel *next = mlp.vertices + first, *end = mlp.vertices + mlp.count;
    mlp_pixel from = first ? next[-1] : end[-1];
    int64_t last_x = 0, last_y = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t x = next->x - from.x, y = next->y - from.y;
        b->x[i] = (float)x;
        b->y[i] = (float)y;
        b->period[i] = (float)grid_steps((mlp_pixel){x, y});
        b->sense[i ? i - 1 : 0] = (last_x * y > last_y * x) - (last_x * y < last_y * x);
        last_x = x;
        last_y = y;
        from = *next++;
        next = next == end ? mlp.vertices : next;
    }
#pragma omp simd
    for (size_t i = count; i < count + LANES; i++)
        b->x[i] = b->y[i] = b->length[i] = b->period[i] = 1;
#pragma omp simd
    for (size_t i = 0; i < whole_lanes(count); i++) {
        b->length[i] = sqrtf(b->x[i] * b->x[i] + b->y[i] * b->y[i]);
        b->x[i] /= b->length[i];
        b->y[i] /= b->length[i];
        b->period[i] = b->length[i] / b->period[i];
    }
}

static void find_bends(block *b, size_t count) {
#pragma omp simd
    for (size_t i = 0; i < whole_lanes(count); i++) {
        float x = b->x[i] - b->x[i + 1], y = b->y[i] - b->y[i + 1], turn = sqrtf(x * x + y * y);
        float lengths =
            fabsf(b->length[i] - b->length[i + 1]) / (b->length[i] + b->length[i + 1] + 2);
        float periods = fabsf(b->period[i] - b->period[i + 1]) / (b->period[i] + b->period[i + 1]);
        b->turn[i] = b->weight[i] = turn;
        b->offset[i] =
            TURN * turn + LENGTH_CONTRAST * lengths +
            (PERIOD_CONTRAST * sqrtf(turn) + SHARP_PERIOD_CONTRAST * turn * turn) * periods;
    }
}

static mlp_point stretched_direction(const block *b, size_t edge, double aspect) {
    double x = (double)b->x[edge], y = (double)b->y[edge] * aspect, length = sqrt(x * x + y * y);
    return (mlp_point){x / length, y / length};
}

/* For oblong pixels, in pixel widths. The offset runs along the bisector, and is stretched too. */
static void stretch_weights(block *b, size_t count, double aspect) {
    for (size_t i = 0; i < count; i++) {
        mlp_point in = stretched_direction(b, i, aspect),
                  out = stretched_direction(b, i + 1, aspect);
        double gain = (double)(b->x[i] - b->x[i + 1]) * (in.x - out.x) +
                      (double)(b->y[i] - b->y[i + 1]) * (in.y - out.y) * aspect;
        b->weight[i] = b->turn[i] > 0 ? (float)(gain / (double)b->turn[i]) : 0;
    }
}

/* Where both ends of an edge turn the same way, they share a bend, and each is less of a corner. */
static double sum_gains(const block *b, size_t count) {
    double own = 0, shared = 0;
    for (size_t i = 0; i < count; i++) {
        own += (double)(b->weight[i] * b->offset[i]);
        shared += (double)((float)(b->sense[i] * b->sense[i + 1] >= 0) *
                           (b->weight[i] * b->turn[i + 1] + b->weight[i + 1] * b->turn[i]));
    }
    return own + (double)NEIGHBOURS * shared;
}

double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel) {
    double gain = 0;
    for (size_t first = 0; mlp.count > 1 && first < mlp.count; first += BLOCK) {
        block b;
        size_t count = MIN(BLOCK, mlp.count - first);
        load_edges(&b, mlp, first, count + 2);
        find_bends(&b, count + 1);
        if (pixel.x != pixel.y)
            stretch_weights(&b, count + 1, pixel.y / pixel.x);
        gain += sum_gains(&b, count);
    }
    double circle = sqrt(4 * M_PI * pixels * pixel.x * pixel.y);
    return MAX(length + MAX(gain, 0) * pixel.x, circle);
}
