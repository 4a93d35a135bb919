/*
 * The true curve passes a little outside each vertex of the MLP. Moving a vertex out by d adds
 * d * t to the length, where the turn t is the distance between the unit vectors of its two edges.
 *
 * The offset d is a share of the room at the vertex: its turn, plus the spacing of the grid lines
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

static const float LONGEST_WIGGLE = 5;

/* Vertices are taken a block at a time, in arrays that vector instructions can work through. Floats
 * are ample for an estimate, and give the same terms under every symmetry. Sums are in double. */
enum { BLOCK = 64, LANES = 8, ROOM = BLOCK + 3 * LANES };

/* Edge i leads into vertex i, and edge i + 1 out of it. */
typedef struct {
    float x[ROOM], y[ROOM];              /* of an edge; they end up as its direction */
    float length[ROOM], shortness[ROOM]; /* the second is 1 over the first */
    float spacing[ROOM];                 /* of the grid lines that run along it */
    float cross[ROOM];                   /* at a vertex: exact while small, and of the right sign */
    float turn[ROOM];
    float even[3][ROOM], odd[ODD_INPUTS][ROOM]; /* inputs, besides 1, the turn and the smallness */
    float offset[ROOM], weight[ROOM]; /* the weight is the length that an offset of 1 adds */
} block;

/* Runs i from `first` to `count` places on, and on to the end of a vector. The inner loop becomes
 * single instructions, and needs no scalar ones before or after. */
// NOLINTBEGIN(bugprone-macro-parentheses): `i` is a name
#define FOR_LANES(i, first, count)                                                                 \
    for (size_t start = (first); start < (first) + (count); start += LANES)                        \
    _Pragma("omp simd") for (size_t i = start; i < start + LANES; i++)
// NOLINTEND(bugprone-macro-parentheses)

/* Starts with the edge into the vertex before `first`, and goes round as often as needed. */
static void load_edges(block *b, mlp_polygon mlp, size_t first, size_t count) {
    const mlp_pixel *end = mlp.vertices + mlp.count,
                    *next = (first ? mlp.vertices + first : end) - 1;
    mlp_pixel from = next > mlp.vertices ? next[-1] : end[-1], last = {0, 0};
    for (size_t i = 0; i < count; i++) {
        mlp_pixel edge = {next->x - from.x, next->y - from.y};
        b->x[i] = (float)edge.x;
        b->y[i] = (float)edge.y;
        b->spacing[i] = (float)grid_steps(edge);
        b->cross[i ? i - 1 : 0] = (float)((int64_t)last.x * edge.y - (int64_t)last.y * edge.x);
        last = edge;
        from = *next++;
        next = next == end ? mlp.vertices : next;
    }
    FOR_LANES (i, count, LANES) {
        b->x[i] = b->y[i] = b->length[i] = b->shortness[i] = b->spacing[i] = b->cross[i - 1] =
            b->turn[i - 1] = 1;
    }
    FOR_LANES (i, 0, count) {
        b->length[i] = sqrtf(b->x[i] * b->x[i] + b->y[i] * b->y[i]);
        b->shortness[i] = 1 / b->length[i];
        b->x[i] *= b->shortness[i];
        b->y[i] *= b->shortness[i];
        b->spacing[i] *= b->shortness[i];
    }
    FOR_LANES (i, 0, count - 1) {
        float x = b->x[i] - b->x[i + 1], y = b->y[i] - b->y[i + 1];
        b->turn[i] = b->weight[i] = sqrtf(x * x + y * y);
    }
}

/* -1 if the two ends of an edge turn opposite ways, and else 1. */
static inline float agreement(const block *b, size_t edge) {
    return copysignf(1, b->cross[edge - 1] * b->cross[edge] + 0.0F); /* adding 0 turns -0 into 0 */
}

/* For vertices 1 to `count`, as is all that follows. The offsets start as the whole room. */
static void find_inputs(block *b, size_t count) {
    FOR_LANES (i, 1, count) {
        float turn = b->turn[i], spacing = b->spacing[i] + b->spacing[i + 1];
        float room = b->offset[i] = turn + spacing / 2;
        float before = agreement(b, i) * b->turn[i - 1] / (b->turn[i - 1] + room);
        float after = agreement(b, i + 1) * b->turn[i + 1] / (b->turn[i + 1] + room);
        b->even[0][i] = turn / room;
        b->even[1][i] = b->shortness[i] + b->shortness[i + 1];
        b->even[2][i] = before + after;
        b->odd[0][i] = (b->length[i] - b->length[i + 1]) / (b->length[i] + b->length[i + 1] + 2);
        b->odd[1][i] = (b->spacing[i] - b->spacing[i + 1]) / spacing;
        b->odd[2][i] = before - after;
    }
}

/* Walking the contour backwards changes the sign of the odd inputs and nothing else, and each unit
 * is summed both ways. So a mirror image has the same length. */
static void run_network(block *b, size_t count, float smallness) {
    FOR_LANES (i, 1, count) {
        float share = 0;
#pragma GCC unroll 16
        for (int unit = 0; unit < UNITS; unit++) {
            const float *e = NETWORK[unit].even, *o = NETWORK[unit].odd;
            float level = (e[0] + e[3] * smallness) + e[1] * b->turn[i] + e[2] * b->even[0][i] +
                          (e[4] * b->even[1][i] + e[5] * b->even[2][i]);
            float tilt = o[0] * b->odd[0][i] + o[1] * b->odd[1][i] + o[2] * b->odd[2][i];
            /* This is max(level + tilt, 0) + max(level - tilt, 0). */
            share += NETWORK[unit].output * (level + MAX(fabsf(level), fabsf(tilt)));
        }
        b->offset[i] *= share;
    }
}

static mlp_point stretched_direction(const block *b, size_t edge, double aspect) {
    double x = (double)b->x[edge], y = (double)b->y[edge] * aspect, length = sqrt(x * x + y * y);
    return (mlp_point){x / length, y / length};
}

/* For oblong pixels, in pixel widths. The offset runs along the bisector, and is stretched too. */
static void stretch_weights(block *b, size_t count, double aspect) {
    for (size_t i = 1; i <= count; i++) {
        mlp_point in = stretched_direction(b, i, aspect),
                  out = stretched_direction(b, i + 1, aspect);
        double gain = (double)(b->x[i] - b->x[i + 1]) * (in.x - out.x) +
                      (double)(b->y[i] - b->y[i + 1]) * (in.y - out.y) * aspect;
        b->weight[i] = b->turn[i] > 0 ? (float)(gain / (double)b->turn[i]) : 0;
    }
}

/* What the offsets add to the length, in pixel widths. */
ALSO_FOR_AVX2 static double sum_gains(mlp_polygon mlp, float smallness, mlp_point pixel,
                                      size_t *wiggle_count) {
    double gain = 0;
    size_t wiggles = 0;
    for (size_t first = 0; mlp.count > 1 && first < mlp.count; first += BLOCK) {
        block b;
        size_t count = MIN(BLOCK, mlp.count - first);
        load_edges(&b, mlp, first, count + 3);
        find_inputs(&b, count);
        run_network(&b, count, smallness);
        if (pixel.x != pixel.y)
            stretch_weights(&b, count, pixel.y / pixel.x);
        for (size_t i = 1; i <= count; i++) {
            gain += (double)(b.weight[i] * b.offset[i]);
            wiggles += (size_t)((agreement(&b, i) < 0) & (b.length[i] <= LONGEST_WIGGLE));
        }
    }
    *wiggle_count = wiggles;
    return gain;
}

double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          mlp_texture *texture) {
    double in_pixels = pixel.x == pixel.y ? length / pixel.x
                                          : grid_length(mlp.vertices, mlp.count, (mlp_point){1, 1});
    float smallness = (float)(1 / (1 + in_pixels * in_pixels / (SMALL_LENGTH * SMALL_LENGTH)));
    size_t wiggles;
    double gain = sum_gains(mlp, smallness, pixel, &wiggles);
    if (texture)
        *texture = (mlp_texture){wiggles, in_pixels};
    return MAX(length + MAX(gain, 0) * pixel.x, least_perimeter(pixels, pixel));
}
