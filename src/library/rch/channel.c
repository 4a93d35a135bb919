/* A sweep from left to right. Where the rings touch, the sweep line keeps the inner one just inside
 * the outer, so a portal of no length is found like any other. */
#include "rch/channel.h"

#include "geometry/orientation.h"
#include "geometry/sweep_line.h"

typedef struct {
    const ring *rings[2];
    uint32_t *entries[2]; /* of each edge, while it is on the line */
    uint32_t passed[2];   /* vertices */
    sweep_line line;
    keyed_list *posts;
} sweep;

/* One of the up to four edges that end or start at a point. */
typedef struct {
    sweep_edge edge;
    uint32_t vertex;
    bool starts;
} spoke;

static uint32_t *entry_of(const sweep *s, const spoke *k) {
    return &s->entries[k->edge.is_outer][k->edge.index];
}

/* Adds the vertex if its edge faces the other ring. Keys follow the inner ring. */
static bool look_across(sweep *s, const spoke *k) {
    const sweep_entry *entries = s->line.entries.items, *own = &entries[*entry_of(s, k)];
    uint32_t facing = k->edge.is_floor == k->edge.is_outer ? own->above : own->below;
    if (!facing || entries[facing].edge.is_outer == k->edge.is_outer)
        return true;
    const sweep_edge *inner = k->edge.is_outer ? &entries[facing].edge : &k->edge;
    uint32_t time = s->passed[0] + s->passed[1];
    keyed post = {(uint64_t)inner->index << 32 | (inner->is_floor ? time : ~time),
                  2 * (uint64_t)k->vertex + k->edge.is_outer};
    return array_push(s->posts, post);
}

static bool pass_spokes(sweep *s, const spoke *spokes, size_t count) {
    const spoke *end = spokes + count;
    for (const spoke *k = spokes; k < end; k++)
        if (!k->starts && !look_across(s, k))
            return false;
    for (const spoke *k = spokes; k < end; k++)
        if (!k->starts)
            sweep_line_remove(&s->line, *entry_of(s, k));
    for (const spoke *k = spokes; k < end; k++)
        if (k->starts && !(*entry_of(s, k) = sweep_line_insert(&s->line, k->edge)))
            return false;
    for (const spoke *k = spokes; k < end; k++)
        if (k->starts && !look_across(s, k))
            return false;
    return true;
}

static const ring_event *next_event(const sweep *s, int side) {
    const ring *r = s->rings[side];
    return s->passed[side] < r->count ? &r->events[s->passed[side]] : NULL;
}

static bool pass_point(sweep *s, mlp_point at) {
    spoke spokes[4];
    size_t count = 0;
    for (int side = 0; side < 2; side++) {
        const ring_event *e = next_event(s, side);
        if (!e || !point_equal(e->at, at))
            continue;
        s->passed[side]++;
        const uint32_t edges[2] = {ring_edge_into(s->rings[side], e->vertex), e->vertex};
        for (int i = 0; i < 2; i++) {
            sweep_edge edge = sweep_edge_of(s->rings[side], edges[i], side);
            spokes[count++] = (spoke){edge, e->vertex, point_equal(edge.left, at)};
        }
    }
    return pass_spokes(s, spokes, count);
}

bool channel_find(const ring *inner, const ring *outer, keyed_list *posts) {
    sweep s = {{inner, outer},
               {calloc(inner->count, sizeof(uint32_t)), calloc(outer->count, sizeof(uint32_t))},
               .posts = posts};
    bool ok = s.entries[0] && s.entries[1];
    /* The outer ring's last point is not before the inner one's. */
    for (const ring_event *b; ok && (b = next_event(&s, 1));) {
        const ring_event *a = next_event(&s, 0);
        ok = pass_point(&s, a && point_before(a->at, b->at) ? a->at : b->at);
    }
    free(s.entries[0]);
    free(s.entries[1]);
    free(s.line.entries.items);
    return ok && sort_by_key(posts);
}
