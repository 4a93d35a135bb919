/*
 * The shortest closed path through a contour's portals.
 *
 * Where a contour turns the same way twice in a row, the path touches both corners: it enters and
 * leaves that U-turn through portals on one grid line, and going straight is shortest. Between
 * U-turns the contour is a staircase, whose ends are now known, and the funnel finds the rest.
 *
 * What the funnel does at a corner depends only on the lengths of the edges since its apex. Those
 * are few and short on most contours, so the funnel is all but a finite automaton, with one state
 * for each such list of lengths. Its moves are learnt from the funnel as they are first needed. A
 * corner then costs one look at a table, and no branch that is hard to predict. Without the
 * table, a run on one thread takes 5% to 10% longer on the five workloads.
 */
#include "rch/contour_funnel.h"

#include <stdatomic.h>

#include "base/specialized.h"
#include "digitize/stairs.h"

/* With a power of two of states, the table's rows would compete for places in the cache. Deeper
 * ones than this seldom come again. */
enum { MOST_STATES = 4400, MOST_DEPTH = 24 };

/* The state that it leads to, how many corners back that state's apex is, and how many the vertex
 * that the path comes from; in 16, 8 and 8 bits. */
typedef uint32_t move;

/* No move has a way back of 0. The first state is that after a U-turn. */
enum { UNKNOWN = 0, START = 0 };

/* All threads share these. A move is right as soon as it is stored, and at worst two threads make
 * the same state twice. So what the table holds never changes a result. */
static _Atomic move moves[STAIR_KINDS * MOST_STATES];
static atomic_uint states_made = 1;

static inline move move_of(uint32_t state, size_t depth, uint32_t back) {
    return state << 16 | (uint32_t)depth << 8 | back;
}

static inline uint32_t state_after(move m) {
    return m >> 16;
}

static inline uint32_t depth_after(move m) {
    return m >> 8 & 255;
}

static inline uint32_t back_of(move m) {
    return m & 255;
}

/* Returns where the moves for an edge of that kind start in the table. */
static inline uint32_t row_for(contour c, size_t edge) {
    return stair_of(c, edge) * MOST_STATES;
}

static inline move known_move(move last, uint32_t row) {
    return atomic_load_explicit(&moves[row + state_after(last)], memory_order_relaxed);
}

static move remember(move last, uint32_t row, move next) {
    atomic_store_explicit(&moves[row + state_after(last)], next, memory_order_relaxed);
    return next;
}

typedef struct {
    contour cracks;
    const mlp_pixel *corners;
    funnel_link *chains;
    uint32_t *back;
} walk;

static size_t climb(const walk *w, size_t first, size_t last) {
    const staircase s = {first, last, contour_side(w->cracks, first)};
    return funnel_climb(w->corners, s, w->chains, w->back);
}

/* The last move of a funnel that has just climbed from its apex to the corner, or UNKNOWN if the
 * table has no capacity for its states. */
static move spell_out(const walk *w, size_t apex, size_t corner) {
    move last = move_of(START, 0, 1);
    for (size_t i = apex + 1; i <= corner; i++) {
        uint32_t row = row_for(w->cracks, i);
        move next = known_move(last, row);
        if (next == UNKNOWN) {
            uint32_t made = atomic_fetch_add(&states_made, 1);
            if (made >= MOST_STATES)
                return UNKNOWN;
            next = remember(last, row, move_of(made, i - apex, w->back[i]));
        }
        last = next;
    }
    return last;
}

/* The move from the corner before to this one, or UNKNOWN if it is beyond the table. */
static move learn(const walk *w, move last, size_t corner) {
    uint32_t stair = stair_of(w->cracks, corner), row = row_for(w->cracks, corner);
    if (stair == U_TURN)
        return remember(last, row, move_of(START, 0, 1));
    if (stair == HUGE_STAIR || depth_after(last) == MOST_DEPTH || states_made >= MOST_STATES)
        return UNKNOWN;
    size_t first = corner - 1 - depth_after(last), apex = climb(w, first, corner);
    if (apex > first)
        climb(w, apex, corner);
    return remember(last, row, spell_out(w, apex, corner));
}

/* Leaves the rest of a staircase to the funnel itself, and returns its last corner. */
static size_t climb_rest(const walk *w, move last, size_t corner) {
    size_t end = next_u_turn(w->cracks, corner) - 1;
    climb(w, corner - 1 - depth_after(last), end);
    return end;
}

ALSO_FOR_AVX2 static void list_rows(contour c, uint32_t *rows) {
    FOR_LANES (edge, 1, c.count)
        rows[edge] = row_for(c, edge);
}

/* Replaces each row by its move's way back, from `first` on. Returns the first corner whose move
 * is unknown, or else the one after `final`. Inlined, it would be short of registers. */
__attribute__((noinline)) static size_t follow_known(uint32_t *rows, size_t first, size_t final,
                                                     move *last) {
    uint32_t *at = rows + first;
    move made = *last;
    for (move next; at <= rows + final && (next = known_move(made, *at)) != UNKNOWN; made = next)
        *at++ = back_of(next);
    *last = made;
    return (size_t)(at - rows);
}

mlp_pixel *contour_funnel_path(contour c, mlp_pixel *corners, const funnel_scratch *scratch,
                               mlp_pixel *end) {
    const walk w = {c, corners, scratch->chains.items, scratch->back.items};
    corners[c.count] = corners[0];
    uint32_t *back = w.back;
    list_rows(c, back);
    move last = move_of(START, 0, 1);
    for (size_t i = 1; (i = follow_known(back, i, c.count, &last)) <= c.count; i++) {
        move next = learn(&w, last, i);
        if (next == UNKNOWN) {
            i = climb_rest(&w, last, i);
        } else {
            back[i] = back_of(next);
            last = next;
        }
    }
    return funnel_retrace(corners, back, c.count, end);
}

bool funnel_scratch_reserve(funnel_scratch *scratch, size_t corners) {
    return array_reserve(&scratch->chains, corners + 2) &&
           array_reserve(&scratch->back, corners + 1 + LANES);
}

void funnel_scratch_free(funnel_scratch *scratch) {
    free(scratch->chains.items);
    free(scratch->back.items);
}
