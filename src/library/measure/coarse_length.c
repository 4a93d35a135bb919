/*
 * The MLP runs straight along each U-turn of a contour, and between two of them it depends only on
 * the lengths of the staircase's edges (see contour_funnel.c). On coarse grids staircases are
 * short, and the same few come again and again, so the funnel is run only for those not met before.
 * Without this memo, a run on one thread takes 12% to 17% longer on the five workloads.
 *
 * Edge i of a contour leads from coordinate i - 2 to coordinate i, and is horizontal if i is odd.
 */
#include "measure/coarse_length.h"

#include "base/specialized.h"
#include "digitize/stairs.h"

/* A shape is a list of stairs, four bits each and the first lowest. Its top bit tells the axis. */
enum { MOST_STAIRS = 14, MEMO_BITS = 12 };

#define EACH_STAIR 0x1111111111111111U
#define NO_SHAPE UINT64_MAX

typedef struct {
    uint64_t shape;
    double length;
} memo_entry;

typedef struct {
    mlp_point pixel;
    memo_entry entries[1 << MEMO_BITS];
} staircase_memo;

/* A thread keeps its memo from page to page. What that holds never changes a result. */
static memo_entry *memo_for(mlp_point pixel) {
    static _Thread_local staircase_memo memo;
    if (memo.pixel.x != pixel.x || memo.pixel.y != pixel.y) {
        memset(&memo, 0, sizeof memo);
        memo.pixel = pixel;
    }
    return memo.entries;
}

/* Returns the MLP's length along the staircase between two U-turns, mirrored so that it starts
 * rightwards and goes down. */
__attribute__((noinline)) static double climb(contour c, size_t from, size_t to, mlp_point pixel,
                                              const mlp_finder *scratch) {
    mlp_pixel *corners = scratch->corners.at.items, at = corners[0] = (mlp_pixel){0, 0};
    size_t last = 0;
    for (size_t edge = from + 1; edge < to; edge++) {
        int32_t along = abs(contour_move(c, (ptrdiff_t)edge)) - 1;
        at = last % 2 ? (mlp_pixel){at.x + 1, at.y + along} : (mlp_pixel){at.x + along, at.y + 1};
        corners[++last] = at;
    }
    if (last == 0)
        return 0;
    uint32_t *back = scratch->funnel.back.items;
    funnel_climb(corners, (staircase){0, last, SIDE_OUTER}, scratch->funnel.chains.items, back);
    mlp_pixel *end = scratch->path.items + last, *first = funnel_retrace(corners, back, last, end);
    *end = at;
    return grid_open_length(first, (size_t)(end - first) + 1, pixel);
}

/* Two to a byte, from edge 2 on, and then U-turns. */
static void pack_stairs(contour c, uint8_t *packed) {
    static const uint32_t SHIFTS[LANES] = {0, 4, 8, 12, 16, 20, 24, 28};
    for (size_t first = 2; first < c.count + 2; first += LANES, packed += LANES / 2) {
        uint32_t word = 0;
#pragma omp simd reduction(| : word)
        for (size_t i = 0; i < LANES; i++)
            word |= stair_of(c, first + i) << SHIFTS[i];
        word = HOST_IS_BIG_ENDIAN ? __builtin_bswap32(word) : word;
        memcpy(packed, &word, sizeof word);
    }
    memset(packed, U_TURN, sizeof(uint64_t));
}

/* The lowest bit of the first stair that is 0 is set, and none below it. */
static inline uint64_t mark_zeros(uint64_t stairs) {
    return ((stairs - EACH_STAIR) & ~stairs) >> 3 & EACH_STAIR;
}

/* Returns the shape of the staircase after the U-turn `from`; *to becomes the U-turn after that. */
static inline uint64_t shape_after(contour c, const uint8_t *packed, size_t from, size_t *to) {
    uint64_t stairs = eight_bytes_at(packed + (from - 1) / 2) >> (from - 1) % 2 * 4;
    int bits = __builtin_ctzll(mark_zeros(stairs) | (uint64_t)1 << 63);
    uint64_t shape = stairs & ~(UINT64_MAX << bits);
    bool has_shape = bits <= 4 * MOST_STAIRS && !mark_zeros(~shape);
    *to = has_shape ? from + 1 + (size_t)bits / 4 : next_u_turn(c, from);
    return has_shape ? shape : NO_SHAPE;
}

ALSO_FOR_AVX2 static double sum_staircases(contour c, mlp_point pixel, memo_entry *memo,
                                           const mlp_finder *scratch) {
    /* By whether the U-turn before a staircase is horizontal. */
    const mlp_point mirrored[2] = {pixel, {pixel.y, pixel.x}};
    const uint64_t axis_bits[2] = {0, (uint64_t)(pixel.x != pixel.y) << 63};
    uint8_t *packed = scratch->corners.kinds.items; /* which climbing does not use */
    pack_stairs(c, packed);
    double length = 0;
    for (size_t from = 1, to; from <= c.count; from = to) {
        size_t axis = from % 2;
        uint64_t shape = shape_after(c, packed, from, &to) | axis_bits[axis];
        memo_entry *known = &memo[shape * 0x9e3779b97f4a7c15 >> (64 - MEMO_BITS)];
        if (known->shape != shape || shape == NO_SHAPE)
            *known = (memo_entry){shape, climb(c, from, to, mirrored[axis], scratch)};
        length += (abs(contour_move(c, (ptrdiff_t)from)) - 1) * mirrored[axis].y + known->length;
    }
    return length;
}

double coarse_length(contour c, mlp_point pixel, const mlp_finder *scratch) {
    return sum_staircases(c, pixel, memo_for(pixel), scratch);
}
