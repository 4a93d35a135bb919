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
    uint32_t other_end;
    uint32_t provisional, top_node, tally; /* of the chain; kept at its head */
} chain_end;

/* A chain's end, and the node that it has reached. */
typedef struct {
    uint32_t end, node;
} tip;

typedef struct {
    tip head, tail;
    uint32_t heir; /* the last span of the next row that touches this one */
} span_ends;

typedef struct {
    ARRAY(span) spans;
    ARRAY(span_ends) ends;
} traced_row;

typedef ARRAY(uint32_t) index_stack;

struct tracer {
    uint64_t pinches;
    traced_row above, current;
    ARRAY(node) nodes;
    ARRAY(chain_end) ends;
    index_stack free_nodes, free_ends, free_tallies;
    index_stack unsettled; /* spans of this row whose tail a later span may yet take */
    uint32_t provisionals, tallies;
    int32_t y, reach; /* reach is 1 if diagonal neighbours touch */
    nesting *filling;
    union_find *union_find;
    trace_batch *batch;
};

tracer *tracer_new(int connectivity, nesting *filling, union_find *provisionals) {
    tracer *t = calloc(1, sizeof *t);
    if (!t)
        return NULL;
    t->reach = connectivity == 8;
    t->filling = filling;
    t->union_find = provisionals;
    if (array_reserve(&t->above.spans, 1) && array_reserve(&t->above.ends, 1))
        return t;
    tracer_free(t);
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
    free(t->unsettled.items);
    free(t);
}

void tracer_restart(tracer *t, int32_t y) {
    t->y = y;
    t->provisionals = 0;
}

span *tracer_row_buffer(tracer *t, size_t count) {
    bool ok = array_reserve(&t->current.spans, count + 1) &&
              array_reserve(&t->current.ends, count) && array_reserve(&t->unsettled, count);
    return ok ? t->current.spans.items : NULL;
}

/* Adds fresh indices, counted by *made, until at least `wanted` are free. All can be given back. */
static inline bool stock(index_stack *unused, size_t *made, size_t wanted) {
    if (unused->count >= wanted)
        return true;
    wanted += 32;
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

/* The values that the loops over a row keep in registers. */
typedef struct {
    node *nodes;
    uint32_t *free_top;
    int32_t y;
} node_supply;

static inline node_supply borrow_nodes(const tracer *t) {
    return (node_supply){t->nodes.items, t->free_nodes.items + t->free_nodes.count, t->y};
}

static inline void return_nodes(tracer *t, node_supply s) {
    t->free_nodes.count = (size_t)(s.free_top - t->free_nodes.items);
}

/* Returns whether an end moves sideways is hard to predict, so the two functions below write a node
 * in any case, and take it only if it does. */
static inline uint32_t take_if(node_supply *s, bool moves, uint32_t old) {
    *s->free_top = old;
    s->free_top -= moves;
    return *s->free_top;
}

static inline uint32_t extend_head(node_supply *s, uint32_t old, int32_t old_x, int32_t x) {
    node *fresh = &s->nodes[s->free_top[-1]];
    s->nodes[old].y = s->y;
    fresh->x = x;
    fresh->next = old;
    return take_if(s, x != old_x, old);
}

static inline uint32_t extend_tail(node_supply *s, uint32_t old, int32_t old_x, int32_t x) {
    uint32_t fresh = s->nodes[old].next = s->free_top[-1];
    s->nodes[fresh].x = x;
    s->nodes[fresh].y = s->y;
    return take_if(s, x != old_x, old);
}

static void start_chain(tracer *t, int32_t head_x, int32_t tail_x, tip *head, tip *tail) {
    head->node = take(&t->free_nodes);
    tail->node = take(&t->free_nodes);
    head->end = take(&t->free_ends);
    tail->end = take(&t->free_ends);
    t->nodes.items[head->node] = (node){head_x, 0, tail->node};
    t->nodes.items[tail->node] = (node){tail_x, t->y, NONE};
    t->ends.items[head->end] = (chain_end){tail->end, t->provisionals++, tail->node, NO_TALLY};
    t->ends.items[tail->end] = (chain_end){.other_end = head->end};
    if (t->filling)
        t->filling->defers_to.items[t->filling->defers_to.count++] = NESTING_FREE;
    if (t->union_find)
        union_find_add(t->union_find);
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
    const node *nodes = t->nodes.items;
    node_supply supply = borrow_nodes(t);
    size_t count = event.first = batch->coordinates.count + CONTOUR_LEAD;
    uint32_t n = first_node;
    do {
        if (!array_reserve(&batch->coordinates, count + 2 + CONTOUR_MARGINS))
            return false;
        batch->coordinates.items[count++] = nodes[n].y;
        batch->coordinates.items[count++] = nodes[n].x;
        *supply.free_top++ = n;
        n = nodes[n].next;
    } while (n != first_node);
    return_nodes(t, supply);
    if (event.kind == TRACED_HOLE && t->filling)
        return true;
    event.count = count - event.first;
    batch->coordinates.count = count + CONTOUR_TRAIL;
    contour_wrap(batch->coordinates.items + event.first, event.count);
    return array_push(&batch->events, event);
}

static bool close_outline(tracer *t, const chain_end *head, uint64_t label) {
    traced event = {.kind = TRACED_OUTLINE,
                    .tally = head->tally,
                    .provisional = head->provisional,
                    .label = label};
    return hand_over(t, head->top_node, event) &&
           (head->tally == NO_TALLY || array_push(&t->free_tallies, head->tally));
}

/* `owner` is an open chain of the same object, which takes over the hole and its tally. */
static bool close_hole(tracer *t, const chain_end *head, chain_end *owner) {
    if (t->union_find) {
        t->union_find->links.items[head->provisional] = owner->provisional;
        t->union_find->is_of_hole.items[head->provisional] = true;
    }
    if (t->filling) {
        t->filling->defers_to.items[head->provisional] = NESTING_ENCLOSED;
    } else {
        if (!merge_tally(t, &owner->tally, head->tally))
            return false;
        if (owner->tally == NO_TALLY)
            owner->tally = t->free_tallies.count ? take(&t->free_tallies) : t->tallies++;
    }
    return hand_over(
        t, head->top_node,
        (traced){.kind = TRACED_HOLE, .tally = owner->tally, .provisional = head->provisional});
}

/* Joins a tail to a head: under a gap if `owner` is the head of the span below, or, if that is
 * NONE, under a span with the given label. */
static bool join(tracer *t, tip tail, tip head, uint32_t owner, uint64_t label) {
    chain_end *ends = t->ends.items;
    const chain_end *second = &ends[head.end];
    t->nodes.items[head.node].y = t->y;
    t->nodes.items[tail.node].next = head.node;
    give_back(&t->free_ends, tail.end);
    give_back(&t->free_ends, head.end);
    if (second->other_end == tail.end)
        return owner == NONE ? close_outline(t, second, label)
                             : close_hole(t, second, &ends[owner]);

    chain_end *first = &ends[ends[tail.end].other_end];
    first->other_end = second->other_end;
    ends[second->other_end].other_end = ends[tail.end].other_end;
    uint32_t earlier = MIN(first->provisional, second->provisional),
             later = MAX(first->provisional, second->provisional);
    if (t->filling)
        t->filling->defers_to.items[later] = earlier;
    if (t->union_find)
        t->union_find->links.items[later] = earlier;
    if (second->provisional < first->provisional) {
        first->provisional = second->provisional;
        first->top_node = second->top_node;
    }
    return merge_tally(t, &first->tally, second->tally);
}

enum { LEAST_PINCHED_SPAN = 4 };

static inline void count_pinch(tracer *t, span below, span above) {
    if (__builtin_expect(above.start == below.end || below.start == above.end, 0))
        t->pinches += MIN(below.end - below.start, above.end - above.start) >= LEAST_PINCHED_SPAN;
}

/* Connects a span to those it touches in the row above, of which `from` is the first to try. It
 * takes the tail of the last of them, until a later span turns out to touch that one too. */
static bool link_span(tracer *t, uint32_t index, size_t from) {
    const span s = t->current.spans.items[index], *above = t->above.spans.items;
    span_ends own = {.head.end = NONE, .heir = NONE};
    for (size_t i = from; above[i].start < s.end + t->reach; i++) {
        if (above[i].label != s.label)
            continue;
        count_pinch(t, s, above[i]);
        span_ends *parent = &t->above.ends.items[i];
        if (own.head.end != NONE) {
            if (!join(t, own.tail, parent->head, own.head.end, s.label))
                return false;
            own.tail = parent->tail;
        } else if (parent->heir == NONE) {
            node_supply supply = borrow_nodes(t);
            own = *parent;
            own.head.node = extend_head(&supply, own.head.node, above[i].start, s.start);
            return_nodes(t, supply);
        } else {
            span_ends *elder = &t->current.ends.items[parent->heir];
            own.tail = elder->tail;
            start_chain(t, s.start, t->current.spans.items[parent->heir].end, &own.head,
                        &elder->tail);
        }
        parent->heir = index;
    }
    if (own.head.end == NONE)
        start_chain(t, s.start, s.end, &own.head, &own.tail);
    t->current.ends.items[index] = own;
    return true;
}

/* Most spans just continue the next one above. This extends both their ends, from *index and
 * *from on, for as long as that is so. */
static inline void link_plain_spans(tracer *t, uint32_t *index, size_t *from) {
    const span *s = t->current.spans.items + *index, *above = t->above.spans.items + *from;
    span_ends *own = t->current.ends.items + *index, *parent = t->above.ends.items + *from;
    const int32_t reach = t->reach;
    node_supply supply = borrow_nodes(t);
    /* Only the first of those above can have an heir yet. */
    if (above->start >= s->end + reach || parent->heir != NONE)
        return;
    const span *first = s;
    for (;; s++, above++, own++, parent++) {
        const span now = *s, before = *above;
        if (before.start >= now.end + reach || above[1].start < now.end + reach ||
            now.start >= before.end + reach || s[1].start < before.end + reach ||
            before.label != now.label)
            break;
        count_pinch(t, now, before);
        *own = *parent;
        own->head.node = extend_head(&supply, parent->head.node, before.start, now.start);
        own->tail.node = extend_tail(&supply, parent->tail.node, before.end, now.end);
    }
    return_nodes(t, supply);
    *from += (size_t)(s - first);
    *index += (uint32_t)(s - first);
}

/* Moves past the spans above that end before `x`, closing under those that nothing continued. */
static inline bool leave_behind(tracer *t, size_t *from, int32_t x) {
    for (const span *above = t->above.spans.items; above[*from].end + t->reach <= x; ++*from) {
        const span_ends *e = &t->above.ends.items[*from];
        if (e->heir == NONE && !join(t, e->tail, e->head, NONE, above[*from].label))
            return false;
    }
    return true;
}

static bool link_rows(tracer *t) {
    span *spans = t->current.spans.items;
    const size_t count = t->current.spans.count;
    /* Each row ends in a span that touches nothing, not even the other row's. */
    t->above.spans.items[t->above.spans.count] = (span){INT32_MAX - 1, INT32_MAX - 1, 0};
    spans[count] = (span){INT32_MAX - 3, INT32_MAX - 3, 0};
    size_t from = 0;
    for (uint32_t i = 0;; i++) {
        link_plain_spans(t, &i, &from);
        if (!leave_behind(t, &from, spans[i].start))
            return false;
        if (i == count)
            break;
        give_back(&t->unsettled, i);
        if (!link_span(t, i, from) || !leave_behind(t, &from, spans[i + 1].start))
            return false;
    }
    node_supply supply = borrow_nodes(t);
    while (t->unsettled.count > 0) {
        uint32_t i = take(&t->unsettled);
        tip *tail = &t->current.ends.items[i].tail;
        tail->node = extend_tail(&supply, tail->node, supply.nodes[tail->node].x, spans[i].end);
    }
    return_nodes(t, supply);
    return true;
}

static bool record_nesting(tracer *t, uint32_t first_provisional) {
    const traced_row *row = &t->current;
    const chain_end *ends = t->ends.items;
    if (!nesting_begin_row(t->filling, row->spans.count))
        return false;
    for (size_t i = 0; i < row->spans.count; i++) {
        const span *left = nesting_left_neighbour(t->filling, row->spans.items, i);
        const chain_end *head = &ends[row->ends.items[i].head.end];
        if (left && head->provisional >= first_provisional &&
            head->other_end == row->ends.items[i].tail.end) {
            uint32_t left_tail = row->ends.items[left - row->spans.items].tail.end;
            t->filling->defers_to.items[head->provisional] =
                ends[ends[left_tail].other_end].provisional;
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
           (!t->filling || array_reserve(&t->filling->defers_to, t->provisionals + spans)) &&
           (!t->union_find || union_find_reserve(t->union_find, t->provisionals + spans));
}

bool tracer_add_row(tracer *t, size_t count, trace_batch *batch, mlp_error *error) {
    if (t->nodes.count > MAX_NODES || t->provisionals + (uint64_t)count >= NESTING_ENCLOSED)
        return fail(error, MLP_ERROR_LIMIT,
                    "the page has too many contours to trace; measure it in parts");
    uint32_t first_provisional = t->provisionals;
    t->batch = batch;
    t->current.spans.count = count;
    if (!stock_for_row(t, count) || !link_rows(t) ||
        (t->filling && t->provisionals > first_provisional &&
         !record_nesting(t, first_provisional)))
        return fail_memory(error);
    traced_row spare = t->above;
    t->above = t->current;
    t->current = spare;
    t->y++;
    return true;
}

uint64_t tracer_pinches(const tracer *t) {
    return t->pinches;
}
