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

/* An MLP this short says nothing of the shape, so the true curve is taken to run half a pixel
 * outside it. */
static const double TINY_LENGTH = 4;

/* What the network is told of the whole contour, each from 0 to 1. */
typedef struct {
    float smallness, roughness, noisiness;
} setting;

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
    /* The network's other inputs. These compare the turn with the room, tell how short the two
     * edges are, and how the vertices on either side turn. */
    float turn_share[ROOM], shortness_sum[ROOM], neighbour_sum[ROOM];
    float length_tilt[ROOM], spacing_tilt[ROOM], neighbour_tilt[ROOM];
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
        b->turn_share[i] = turn / room;
        b->shortness_sum[i] = b->shortness[i] + b->shortness[i + 1];
        b->neighbour_sum[i] = before + after;
        b->length_tilt[i] =
            (b->length[i] - b->length[i + 1]) / (b->length[i] + b->length[i + 1] + 2);
        b->spacing_tilt[i] = (b->spacing[i] - b->spacing[i + 1]) / spacing;
        b->neighbour_tilt[i] = before - after;
    }
}

/* Walking the contour backwards changes the sign of the tilts and nothing else, and each unit
 * is summed both ways. So a mirror image has the same length. */
static void run_network(block *b, size_t count, const float levels[UNITS]) {
    FOR_LANES (i, 1, count) {
        float share = 0;
#pragma GCC unroll 16
        for (int k = 0; k < UNITS; k++) {
            const network_unit *u = &NETWORK[k];
            float level =
                levels[k] + u->turn * b->turn[i] + u->turn_share * b->turn_share[i] +
                (u->shortness_sum * b->shortness_sum[i] + u->neighbour_sum * b->neighbour_sum[i]);
            float tilt = u->length_tilt * b->length_tilt[i] + u->spacing_tilt * b->spacing_tilt[i] +
                         u->neighbour_tilt * b->neighbour_tilt[i];
            /* This is max(level + tilt, 0) + max(level - tilt, 0). */
            share += u->output * (level + MAX(fabsf(level), fabsf(tilt)));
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
ALSO_FOR_AVX2 static double sum_gains(mlp_polygon mlp, setting s, mlp_point pixel) {
    float levels[UNITS];
#pragma GCC unroll 16
    for (int k = 0; k < UNITS; k++)
        levels[k] = NETWORK[k].bias + NETWORK[k].smallness * s.smallness +
                    NETWORK[k].roughness * s.roughness + NETWORK[k].noisiness * s.noisiness;
    double gain = 0;
    for (size_t first = 0; first < mlp.count; first += BLOCK) {
        block b;
        size_t count = MIN(BLOCK, mlp.count - first);
        load_edges(&b, mlp, first, count + 3);
        find_inputs(&b, count);
        run_network(&b, count, levels);
        if (pixel.x != pixel.y)
            stretch_weights(&b, count, pixel.y / pixel.x);
        for (size_t i = 1; i <= count; i++)
            gain += (double)(b.weight[i] * b.offset[i]);
    }
    return gain;
}

static setting setting_of(const texture *t, double length) {
    double rough = 10 * (t->diagonal + t->brief), noisy = 20 * t->unit;
    return (setting){.smallness =
                         (float)(1 / (1 + length * length / (SMALL_LENGTH * SMALL_LENGTH))),
                     .roughness = (float)(rough / (rough + t->length + 10)),
                     .noisiness = (float)(noisy / (noisy + t->length + 10))};
}

double perimeter_estimate(mlp_polygon mlp, double length, double pixels, mlp_point pixel,
                          const texture *t) {
    double in_pixels = length_in_steps(mlp, length, pixel);
    /* No length of a polygon on the grid lies just above that, so rounding does not matter. */
    double gain = in_pixels < TINY_LENGTH + 0.1
                      ? M_PI * (pixel.x + pixel.y) / 2
                      : sum_gains(mlp, setting_of(t, in_pixels), pixel) * pixel.x;
    return MAX(length + MAX(gain, 0), least_perimeter(pixels, pixel));
}

double perimeter_within_edges(double estimate, contour c, mlp_box box, mlp_point pixel) {
    if (estimate <= 2 * (box.width * pixel.x + box.height * pixel.y))
        return estimate;
    int64_t across = 0, down = 0;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)c.count; i += 2) {
        down += abs(contour_move(c, i));
        across += abs(contour_move(c, i + 1));
    }
    return MIN(estimate, (double)across * pixel.x + (double)down * pixel.y);
}
