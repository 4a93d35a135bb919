/*
 * The MLP runs straight along each U-turn of a contour, and between two of them it depends only on
 * the lengths of the staircase's edges (see funnel.c). On coarse grids staircases are short, and
 * the same few come again and again, so the funnel is run only for those not met before.
 *
 * Edge i of a contour leads from coordinate i - 2 to coordinate i, and is horizontal if i is odd.
 */
#include "measure/coarse_length.h"

/* A shape has a bit for each step, set at the end of an edge, under a leading 1 and the axis. */
enum { MOST_SHAPE_STEPS = 62, MEMO_BITS = 12 };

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

/* Of the staircase between two U-turns, mirrored so that it starts rightwards and goes down. */
static double climb(const int32_t *from, const int32_t *to, mlp_point pixel,
                    const staircase_scratch *s) {
    size_t count = 0;
    mlp_pixel at = s->corners[count++] = (mlp_pixel){0, 0};
    for (const int32_t *edge = from + 1; edge < to; edge++) {
        int32_t along = abs(edge[0] - edge[-2]) - 1;
        at = count % 2 ? (mlp_pixel){at.x + along, at.y + 1} : (mlp_pixel){at.x + 1, at.y + along};
        s->corners[count++] = at;
    }
    count = funnel_staircase(s->corners, count, SIDE_OUTER, s->chains, s->path);
    return grid_open_length(s->path, count, pixel);
}

double coarse_length(contour c, mlp_point pixel, const staircase_scratch *scratch) {
    memo_entry *memo = memo_for(pixel);
    /* By whether the U-turn before a staircase is horizontal. */
    const mlp_point mirrored[2] = {pixel, {pixel.y, pixel.x}};
    const uint64_t is_oblong = pixel.x != pixel.y;
    const int32_t *edge = c.coordinates + 1, *end = edge + c.count;
    int32_t before, move = edge[0] - edge[-2], after = edge[1] - edge[-1];
    double length = 0;
    while (edge < end) {
        const int32_t *from = edge;
        size_t is_horizontal = (size_t)(edge - c.coordinates) % 2;
        double straight = (abs(move) - 1) * mirrored[is_horizontal].y;
        uint64_t shape = 2 | (is_horizontal & is_oblong), steps = 0;
        for (;; shape = shape << (uint32_t)abs(move) % 64 | 1, steps += (uint32_t)abs(move)) {
            edge++;
            before = move;
            move = after;
            after = edge[1] - edge[-1];
            if ((before ^ after) < 0)
                break;
        }
        memo_entry *known = &memo[shape * 0x9e3779b97f4a7c15 >> (64 - MEMO_BITS)];
        if (known->shape != shape || steps > MOST_SHAPE_STEPS)
            *known = (memo_entry){steps > MOST_SHAPE_STEPS ? 0 : shape,
                                  climb(from, edge, mirrored[is_horizontal], scratch)};
        length += straight + known->length;
    }
    return length;
}
