/*
 * The part of a contour above the current row is a set of open chains. Each runs from a head, at
 * the left end of a span, up and over to a tail, at the right end of a span. A new row does one of
 * three things to a chain's end: it extends it, starts a new chain, or joins a tail to a head. A
 * chain whose tail joins its own head is a finished contour: an outline if that happens under a
 * span, a hole if it happens under a gap.
 */
#include "digitize/tracer.h"

#define NONE UINT32_MAX

enum { MAX_NODES = 1 << 30 };

/* A horizontal edge on line y that ends at x, and the vertical edge that follows. */
typedef struct {
    int32_t x, y;
    uint32_t next;
} node;

typedef struct {
    uint32_t node, partner;
    uint32_t birth, birth_node, tally; /* of the chain; kept at its head */
} chain_end;

typedef struct {
    uint32_t head, tail;
    uint32_t heir; /* the last span of the next row that touches this one */
} span_ends;

typedef struct {
    ARRAY(span) spans;
    ARRAY(span_ends) ends;
} traced_row;

typedef ARRAY(uint32_t) index_stack;

struct tracer {
    traced_row above, current;
    ARRAY(node) nodes;
    ARRAY(chain_end) ends;
    index_stack free_nodes, free_ends, free_tallies;
    uint32_t births, tallies;
    int32_t y, reach; /* reach is 1 if diagonal neighbours touch */
    nesting *filling;
    trace_batch *batch;
};

tracer *tracer_new(int connectivity, nesting *filling) {
    tracer *t = calloc(1, sizeof *t);
    if (!t)
        return NULL;
    t->reach = connectivity == 8;
    t->filling = filling;
    if (array_reserve(&t->above.spans, 1))
        return t;
    free(t);
    return NULL;
}

void tracer_free(tracer *t) {
    if (!t)
        return;
    free(t->above.spans.items);
    free(t->above.ends.items);
    free(t->current.spans.items);
    free(t->current.ends.items);
    free(t->nodes.items);
    free(t->ends.items);
    free(t->free_nodes.items);
    free(t->free_ends.items);
    free(t->free_tallies.items);
    free(t);
}

span *tracer_row_buffer(tracer *t, size_t count) {
    bool ok = array_reserve(&t->current.spans, count + 1) && array_reserve(&t->current.ends, count);
    return ok ? t->current.spans.items : NULL;
}

/* Adds fresh indices, counted by *made, until `wanted` are free. All can be given back. */
static bool stock(index_stack *unused, size_t *made, size_t wanted) {
    if (unused->count >= wanted)
        return true;
    if (!array_reserve(unused, *made + wanted))
        return false;
    while (unused->count < wanted)
        unused->items[unused->count++] = (uint32_t)(*made)++;
    return true;
}

static inline uint32_t take(index_stack *unused) {
    return unused->items[--unused->count];
}

static inline void give_back(index_stack *unused, uint32_t index) {
    unused->items[unused->count++] = index;
}

/* Whether an end moves sideways is hard to predict, so these two write a node in any case and
 * take it only if it does. */
static inline void extend_head(tracer *t, uint32_t head, int32_t x) {
    node *nodes = t->nodes.items;
    uint32_t old = t->ends.items[head].node, fresh = t->free_nodes.items[t->free_nodes.count - 1];
    bool moves = nodes[old].x != x;
    nodes[old].y = t->y;
    nodes[fresh].x = x;
    nodes[fresh].next = old;
    t->ends.items[head].node = old ^ ((old ^ fresh) & -(uint32_t)moves);
    t->free_nodes.count -= moves;
}

static inline void extend_tail(tracer *t, uint32_t tail, int32_t x) {
    node *nodes = t->nodes.items;
    uint32_t old = t->ends.items[tail].node, fresh = t->free_nodes.items[t->free_nodes.count - 1];
    bool moves = nodes[old].x != x;
    nodes[old].next = fresh;
    nodes[fresh].x = x;
    nodes[fresh].y = t->y;
    t->ends.items[tail].node = old ^ ((old ^ fresh) & -(uint32_t)moves);
    t->free_nodes.count -= moves;
}

static void start_chain(tracer *t, int32_t head_x, int32_t tail_x, uint32_t *head, uint32_t *tail) {
    uint32_t first = take(&t->free_nodes), last = take(&t->free_nodes);
    t->nodes.items[first] = (node){head_x, 0, last};
    t->nodes.items[last] = (node){tail_x, t->y, NONE};
    *head = take(&t->free_ends);
    *tail = take(&t->free_ends);
    t->ends.items[*head] = (chain_end){first, *tail, t->births++, last, NO_TALLY};
    t->ends.items[*tail] = (chain_end){.node = last, .partner = *head};
    if (t->filling)
        t->filling->defers_to.items[t->filling->defers_to.count++] = NESTING_FREE;
}

static bool merge_tally(tracer *t, uint32_t *into, uint32_t merged) {
    if (merged == NO_TALLY)
        return true;
    if (*into == NO_TALLY) {
        *into = merged;
        return true;
    }
    traced event = {.kind = TRACED_MERGE, .tally = *into, .merged = merged};
    return array_push(&t->batch->events, event) && array_push(&t->free_tallies, merged);
}

/* Moves a closed chain's nodes into the batch. */
static bool hand_over(tracer *t, uint32_t first_node, traced event) {
    trace_batch *batch = t->batch;
    size_t count = event.first = batch->coordinates.count;
    uint32_t n = first_node;
    do {
        if (!array_reserve(&batch->coordinates, count + 2))
            return false;
        node edge = t->nodes.items[n];
        batch->coordinates.items[count++] = edge.y;
        batch->coordinates.items[count++] = edge.x;
        give_back(&t->free_nodes, n);
        n = edge.next;
    } while (n != first_node);
    if (event.kind == TRACED_HOLE && t->filling)
        return true;
    event.count = count - event.first;
    batch->coordinates.count = count;
    return array_push(&batch->events, event);
}

static bool close_outline(tracer *t, const chain_end *head, uint64_t label) {
    traced event = {
        .kind = TRACED_OUTLINE, .tally = head->tally, .birth = head->birth, .label = label};
    return hand_over(t, head->birth_node, event) &&
           (head->tally == NO_TALLY || array_push(&t->free_tallies, head->tally));
}

/* `owner` is an open chain of the same object, which takes over the hole and its tally. */
static bool close_hole(tracer *t, const chain_end *head, chain_end *owner) {
    if (t->filling) {
        t->filling->defers_to.items[head->birth] = NESTING_ENCLOSED;
    } else {
        if (!merge_tally(t, &owner->tally, head->tally))
            return false;
        if (owner->tally == NO_TALLY)
            owner->tally = t->free_tallies.count ? take(&t->free_tallies) : t->tallies++;
    }
    return hand_over(t, head->birth_node, (traced){.kind = TRACED_HOLE, .tally = owner->tally});
}

/* Joins a tail to a head: under a gap if `owner` is the head of the span below, or, if that is
 * NONE, under a span with the given label. */
static bool join(tracer *t, uint32_t tail, uint32_t head, uint32_t owner, uint64_t label) {
    chain_end *ends = t->ends.items;
    const chain_end *second = &ends[head];
    t->nodes.items[second->node].y = t->y;
    t->nodes.items[ends[tail].node].next = second->node;
    give_back(&t->free_ends, tail);
    give_back(&t->free_ends, head);
    if (second->partner == tail)
        return owner == NONE ? close_outline(t, second, label)
                             : close_hole(t, second, &ends[owner]);

    chain_end *first = &ends[ends[tail].partner];
    first->partner = second->partner;
    ends[second->partner].partner = ends[tail].partner;
    if (t->filling)
        t->filling->defers_to.items[MAX(first->birth, second->birth)] =
            MIN(first->birth, second->birth);
    if (second->birth < first->birth) {
        first->birth = second->birth;
        first->birth_node = second->birth_node;
    }
    return merge_tally(t, &first->tally, second->tally);
}

/* Connects a span to those it touches in the row above, of which `from` is the first to try. It
 * takes the tail of the last of them, until a later span turns out to touch that one too. */
static inline bool link_span(tracer *t, uint32_t index, size_t from) {
    const span s = t->current.spans.items[index], *above = t->above.spans.items;
    span_ends own = {NONE, NONE, NONE};
    for (size_t i = from; above[i].start < s.end + t->reach; i++) {
        if (above[i].label != s.label)
            continue;
        span_ends *parent = &t->above.ends.items[i];
        if (own.head != NONE) {
            if (!join(t, own.tail, parent->head, own.head, s.label))
                return false;
            own.tail = parent->tail;
        } else if (parent->heir == NONE) {
            own = *parent;
            extend_head(t, own.head, s.start);
        } else {
            span_ends *elder = &t->current.ends.items[parent->heir];
            own.tail = elder->tail;
            start_chain(t, s.start, t->current.spans.items[parent->heir].end, &own.head,
                        &elder->tail);
        }
        parent->heir = index;
    }
    if (own.head == NONE)
        start_chain(t, s.start, s.end, &own.head, &own.tail);
    t->current.ends.items[index] = own;
    return true;
}

static bool link_rows(tracer *t) {
    const span *spans = t->current.spans.items;
    span *above = t->above.spans.items;
    above[t->above.spans.count] = (span){INT32_MAX - 1, INT32_MAX - 1, 0};
    size_t from = 0;
    for (uint32_t i = 0; i < t->current.spans.count; i++) {
        while (above[from].end + t->reach <= spans[i].start)
            from++;
        if (!link_span(t, i, from))
            return false;
    }
    for (size_t i = 0; i < t->current.spans.count; i++)
        extend_tail(t, t->current.ends.items[i].tail, spans[i].end);
    for (size_t i = 0; i < t->above.spans.count; i++) {
        const span_ends *ends = &t->above.ends.items[i];
        if (ends->heir == NONE && !join(t, ends->tail, ends->head, NONE, above[i].label))
            return false;
    }
    return true;
}

static bool record_nesting(tracer *t, uint32_t first_birth) {
    const traced_row *row = &t->current;
    const chain_end *ends = t->ends.items;
    if (!nesting_begin_row(t->filling, row->spans.count))
        return false;
    for (size_t i = 0; i < row->spans.count; i++) {
        const span *left = nesting_left_neighbour(t->filling, row->spans.items, i);
        const chain_end *head = &ends[row->ends.items[i].head];
        if (left && head->birth >= first_birth && head->partner == row->ends.items[i].tail) {
            uint32_t left_tail = row->ends.items[left - row->spans.items].tail;
            t->filling->defers_to.items[head->birth] = ends[ends[left_tail].partner].birth;
        }
    }
    return true;
}

/* A span needs at most two nodes and two ends of its own, and one more node to try. */
static bool stock_for_row(tracer *t, size_t spans) {
    return stock(&t->free_nodes, &t->nodes.count, 2 * spans + 1) &&
           array_reserve(&t->nodes, t->nodes.count) &&
           stock(&t->free_ends, &t->ends.count, 2 * spans) &&
           array_reserve(&t->ends, t->ends.count) &&
           (!t->filling || array_reserve(&t->filling->defers_to, t->births + spans));
}

bool tracer_add_row(tracer *t, size_t count, trace_batch *batch, mlp_error *error) {
    if (t->nodes.count > MAX_NODES || t->births + (uint64_t)count >= NESTING_ENCLOSED)
        return fail(error, MLP_ERROR_LIMIT,
                    "the page has too many contours to trace; measure it in parts");
    uint32_t first_birth = t->births;
    t->batch = batch;
    t->current.spans.count = count;
    if (!stock_for_row(t, count) || !link_rows(t) ||
        (t->filling && t->births > first_birth && !record_nesting(t, first_birth)))
        return fail_memory(error);
    traced_row spare = t->above;
    t->above = t->current;
    t->current = spare;
    t->y++;
    return true;
}
