/*
 * The MLP runs straight along each U-turn of a contour, and between two of them it depends only on
 * the lengths of the staircase's edges (see contour_funnel.c). On coarse grids staircases are
 * short, and the same few come again and again, so the funnel is run only for those not met before.
 *
 * Edge i of a contour leads from coordinate i - 2 to coordinate i, and is horizontal if i is odd.
 */
#include "measure/coarse_length.h"

/* A shape has a bit for each step, set at the end of an edge, under a leading 1 and the axis. */
enum { MOST_SHAPE_STEPS = 62, MEMO_BITS = 12, EDGES_AT_ONCE = 256 };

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
__attribute__((noinline)) static double climb(contour c, ptrdiff_t from, ptrdiff_t to,
                                              mlp_point pixel, const mlp_finder *room) {
    mlp_pixel *corners = room->corners.at.items, at = corners[0] = (mlp_pixel){0, 0};
    size_t last = 0;
    for (ptrdiff_t edge = from + 1; edge < to; edge++) {
        int32_t along = abs(contour_move(c, edge)) - 1;
        at = last % 2 ? (mlp_pixel){at.x + 1, at.y + along} : (mlp_pixel){at.x + along, at.y + 1};
        corners[++last] = at;
    }
    if (last == 0)
        return 0;
    uint32_t *back = room->funnel.back.items;
    funnel_climb(corners, (staircase){0, last, SIDE_OUTER}, room->funnel.chains.items, back);
    mlp_pixel *end = room->path.items + last, *first = funnel_retrace(corners, back, last, end);
    *end = at;
    return grid_open_length(first, (size_t)(end - first) + 1, pixel);
}

typedef struct {
    ptrdiff_t edge;
    uint64_t steps_before; /* as in a shape, the latest lowest */
} u_turn;

/* U-turns come at random, so they are listed without a branch. `steps` goes on from call to call.
 */
static size_t list_u_turns(contour c, ptrdiff_t first, ptrdiff_t end, uint64_t *steps,
                           u_turn *found) {
    size_t count = 0;
    int32_t before = contour_move(c, first - 1), move = contour_move(c, first);
    for (ptrdiff_t edge = first; edge < end; edge++) {
        int32_t after = contour_move(c, edge + 1);
        found[count] = (u_turn){edge, *steps};
        count += (before ^ after) < 0;
        *steps = *steps << (uint32_t)abs(move) % 64 | 1;
        before = move;
        move = after;
    }
    return count;
}

/* How many steps the edges between two U-turns take. They all lead one way on each axis. */
static uint32_t steps_between(contour c, ptrdiff_t from, ptrdiff_t to) {
    const int32_t *start = c.coordinates + from, *end = c.coordinates + to;
    ptrdiff_t is_across = (to - from) & 1;
    return (uint32_t)(abs(end[-2 + is_across] - start[0]) + abs(end[-1 - is_across] - start[-1]));
}

ALSO_FOR_AVX2 static double sum_staircases(contour c, mlp_point pixel, memo_entry *memo,
                                           const mlp_finder *room) {
    /* By whether the U-turn before a staircase is horizontal. */
    const mlp_point mirrored[2] = {pixel, {pixel.y, pixel.x}};
    const uint64_t is_oblong = pixel.x != pixel.y;
    const ptrdiff_t end = (ptrdiff_t)c.count + 2; /* the first U-turn comes again as the last */
    ptrdiff_t from = 1;
    uint64_t latest_steps = 0;
    double length = 0;
    for (ptrdiff_t first = 2; first < end; first += EDGES_AT_ONCE) {
        u_turn found[EDGES_AT_ONCE];
        size_t count =
            list_u_turns(c, first, MIN(first + EDGES_AT_ONCE, end), &latest_steps, found);
        for (const u_turn *to = found; to < found + count; from = to++->edge) {
            size_t is_horizontal = (size_t)from % 2;
            uint32_t steps = steps_between(c, from, to->edge);
            uint64_t shape = steps > MOST_SHAPE_STEPS
                                 ? 0
                                 : (2 | (is_horizontal & is_oblong)) << steps |
                                       (to->steps_before & ~(UINT64_MAX << steps));
            memo_entry *known = &memo[shape * 0x9e3779b97f4a7c15 >> (64 - MEMO_BITS)];
            if (known->shape != shape || shape == 0)
                *known =
                    (memo_entry){shape, climb(c, from, to->edge, mirrored[is_horizontal], room)};
            length += (abs(contour_move(c, from)) - 1) * mirrored[is_horizontal].y + known->length;
        }
    }
    return length;
}

double coarse_length(contour c, mlp_point pixel, const mlp_finder *room) {
    return sum_staircases(c, pixel, memo_for(pixel), room);
}
