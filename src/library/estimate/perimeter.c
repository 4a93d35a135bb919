/*
 * The true curve passes a little outside each vertex of the MLP. Moving a vertex out by d adds
 * d * t to the length, where the turn t is the distance between the unit vectors of its two edges.
 *
 * The offset d is a share of the slack at the vertex: its turn, plus the spacing of the grid lines
 * along its edges. Both shrink on a smooth curve as the grid is refined, so the correction fades.
 * The share comes from a small network of rectified sums, fitted to shapes of known length.
 *
 * The offset is a matter of the grid, so it is found in pixels, and only then scaled.
 */
#include "estimate/perimeter.h"

#include "base/array.h"
#include "base/specialized.h"
#include "estimate/offset_network.h"
#include "geometry/grid.h"

/* The grid hides more of a contour that is shorter than about this, so the network is told. */
static const double SMALL_LENGTH = 40;

/* An MLP this short says nothing of the shape, so the true curve is taken to run half a pixel
 * outside it. */
static const double TINY_LENGTH = 4;

/* No shape that the network was fitted to needs a gain of half its MLP's length. Beyond that, the
 * network would only extrapolate. */
static const double MOST_RELATIVE_GAIN = 0.5;

/* An offset is at most this many pixels, and this share of the vertex's shorter side more. Without
 * the limit, one pixel that touches at a corner would count as a long spike. */
static const float MOST_OFFSET = 0.75F, MORE_OFFSET_BY_SIDE = 0.125F;

/* The inputs of the network, for the vertices of a block. */
typedef struct {
    /* The network's other inputs. These compare the turn with the slack, tell how short the two
     * sides are, and how the vertices before and after turn. */
    float turn_share[BLOCK_CAPACITY], shortness_sum[BLOCK_CAPACITY], neighbour_sum[BLOCK_CAPACITY];
    float length_tilt[BLOCK_CAPACITY], spacing_tilt[BLOCK_CAPACITY], neighbour_tilt[BLOCK_CAPACITY];
    float offset[BLOCK_CAPACITY], weight[BLOCK_CAPACITY]; /* the length that an offset of 1 adds */
} vertex_block;

/* -1 if the two ends of an edge turn opposite ways, and else 1. */
static inline float agreement(const side_block *b, size_t edge) {
    return copysignf(1, b->cross[edge - 1] * b->cross[edge] + 0.0F); /* adding 0 turns -0 into 0 */
}

/* The offsets start as the whole slack. */
static void find_inputs(vertex_block *v, const side_block *b) {
    FOR_LANES (i, 1, b->count) {
        float turn = v->weight[i] = b->turn[i], spacing = b->spacing[i] + b->spacing[i + 1];
        float slack = v->offset[i] = turn + spacing / 2;
        float before = agreement(b, i) * b->turn[i - 1] / (b->turn[i - 1] + slack);
        float after = agreement(b, i + 1) * b->turn[i + 1] / (b->turn[i + 1] + slack);
        v->turn_share[i] = turn / slack;
        v->shortness_sum[i] = b->shortness[i] + b->shortness[i + 1];
        v->neighbour_sum[i] = before + after;
        v->length_tilt[i] =
            (b->length[i] - b->length[i + 1]) / (b->length[i] + b->length[i + 1] + 2);
        v->spacing_tilt[i] = (b->spacing[i] - b->spacing[i + 1]) / spacing;
        v->neighbour_tilt[i] = before - after;
    }
}

/* Walking the contour backwards changes the sign of the tilts and nothing else, and each unit
 * is summed both ways. So a mirror image has the same length. */
static void run_network(vertex_block *v, const side_block *b, const float levels[UNITS]) {
    FOR_LANES (i, 1, b->count) {
        float share = 0;
#pragma GCC unroll 16
        for (int k = 0; k < UNITS; k++) {
            const network_unit *u = &NETWORK[k];
            float level =
                levels[k] + u->turn * b->turn[i] + u->turn_share * v->turn_share[i] +
                (u->shortness_sum * v->shortness_sum[i] + u->neighbour_sum * v->neighbour_sum[i]);
            float tilt = u->length_tilt * v->length_tilt[i] + u->spacing_tilt * v->spacing_tilt[i] +
                         u->neighbour_tilt * v->neighbour_tilt[i];
            /* This is max(level + tilt, 0) + max(level - tilt, 0). */
            share += u->output * (level + MAX(fabsf(level), fabsf(tilt)));
        }
        const float shorter_side = MIN(b->length[i], b->length[i + 1]);
        v->offset[i] = MIN(v->offset[i] * share, MOST_OFFSET + MORE_OFFSET_BY_SIDE * shorter_side);
    }
}

static mlp_point stretched_direction(const side_block *b, size_t side, double aspect) {
    double x = (double)b->x[side], y = (double)b->y[side] * aspect, length = sqrt(x * x + y * y);
    return (mlp_point){x / length, y / length};
}

/* Adjusts the weights for oblong pixels, in pixel widths. The offset runs along the bisector, and
 * is stretched too. */
static void stretch_weights(vertex_block *v, const side_block *b, double aspect) {
    for (size_t i = 1; i <= b->count; i++) {
        mlp_point in = stretched_direction(b, i, aspect),
                  out = stretched_direction(b, i + 1, aspect);
        double gain = (double)(b->x[i] - b->x[i + 1]) * (in.x - out.x) +
                      (double)(b->y[i] - b->y[i + 1]) * (in.y - out.y) * aspect;
        v->weight[i] = b->turn[i] > 0 ? (float)(gain / (double)b->turn[i]) : 0;
    }
}

/* Returns what the offsets of a block add to the length, in pixel widths. */
ALSO_FOR_AVX2 static double sum_gains(const side_block *b, float smallness, mlp_point pixel) {
    float levels[UNITS];
#pragma GCC unroll 16
    for (int k = 0; k < UNITS; k++)
        levels[k] = NETWORK[k].bias + NETWORK[k].smallness * smallness;
    vertex_block v;
    find_inputs(&v, b);
    run_network(&v, b, levels);
    if (pixel.x != pixel.y)
        stretch_weights(&v, b, pixel.y / pixel.x);
    double gains[LANES] = {0}, gain = 0;
    FOR_LANES (i, 1, b->count)
        gains[i - start] += (double)(v.weight[i] * v.offset[i] * (float)is_before(i - 1, b->count));
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        gain += gains[lane];
    return gain;
}

static double gain_of(mlp_polygon mlp, double length, mlp_point pixel, texture *t) {
    /* No length of a polygon on the grid lies just above that, so rounding does not matter. */
    if (length < TINY_LENGTH + 0.1)
        return M_PI * (pixel.x + pixel.y) / 2;
    const float smallness = (float)(1 / (1 + length * length / (SMALL_LENGTH * SMALL_LENGTH)));
    double gain = 0;
    for (size_t first = 0; first < mlp.count; first += BLOCK_VERTICES) {
        side_block block;
        side_block_load(&block, mlp, first);
        gain += sum_gains(&block, smallness, pixel);
        if (t)
            texture_add_block(t, &block);
    }
    return gain * pixel.x;
}

double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          texture *t) {
    double gain = gain_of(mlp, length_in_steps(mlp, length, pixel), pixel, t);
    double most_gain = MOST_RELATIVE_GAIN * length + M_PI * (pixel.x + pixel.y) / 2;
    return MAX(length + CLAMP(gain, 0, most_gain), least_perimeter(pixels, pixel));
}

double perimeter_within_edges(double estimate, contour c, mlp_box box, mlp_point pixel) {
    if (estimate <= 2 * (box.width * pixel.x + box.height * pixel.y))
        return estimate;
    const crack_counts cracks = contour_crack_counts(c);
    return MIN(estimate, (double)cracks.across * pixel.x + (double)cracks.down * pixel.y);
}

/* The variance has three parts. The grid adds an independent error for each piece of the outline.
 * The correction is sure on a convex outline, but its errors add up along a winding one. And what
 * smoothing removed may have been real. `scripts/fit-constants uncertainty` prints the factors. */
static const double VARIANCE_FACTORS[3] = {0.033, 1.41, 0.50};

double perimeter_uncertainty(double perimeter, double convex_perimeter, double correction,
                             double scale) {
    const double winding = MAX(correction, 0) * MAX(perimeter - convex_perimeter, 0);
    return sqrt(VARIANCE_FACTORS[0] * perimeter + VARIANCE_FACTORS[1] * winding +
                VARIANCE_FACTORS[2] * scale * scale);
}
