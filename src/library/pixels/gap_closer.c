/* Rows are worked on in blocks, each with enough rows above and below that where the blocks end
 * makes no difference. */
#include "pixels/gap_closer.h"

#include <stdatomic.h>
#include <string.h>

#include "base/error.h"
#include "base/jobs.h"
#include "pixels/gap_claims.h"

enum { LEAST_BLOCK_ROWS = 128, BLOCK_ROWS_PER_MARGIN = 4 };

struct gap_closer {
    open_objects objects;
    span_numbering numbering;
    gap_rule rule;
    mlp_box frame;
    int workers;
    gap_scratch *scratch; /* for each worker */
    atomic_bool ran_out_of_memory;

    gap_row *rows;
    size_t margin, capacity, count;
    int32_t first_y;     /* of the rows */
    size_t claimed_from; /* the first of the rows whose claims are wanted */
    size_t next, end;    /* of those that are ready */
    ARRAY(span) taken;
};

gap_closer *gap_closer_new(const open_objects *objects, double width, int connectivity,
                           mlp_box frame, int workers) {
    gap_closer *g = malloc(sizeof *g);
    if (!g)
        return NULL;
    *g = (gap_closer){.objects = *objects,
                      .numbering = {&objects->provisionals, connectivity},
                      .rule = gap_rule_of(width, connectivity),
                      .frame = frame,
                      .workers = workers};
    g->margin = (size_t)g->rule.reach + (size_t)g->rule.influence;
    g->capacity = MAX(LEAST_BLOCK_ROWS, BLOCK_ROWS_PER_MARGIN * g->margin) + 2 * g->margin;
    g->rows = calloc(g->capacity, sizeof *g->rows);
    g->scratch = calloc((size_t)workers, sizeof *g->scratch);
    if (g->rows && g->scratch && array_reserve(&g->taken, (size_t)frame.width + 1))
        return g;
    gap_closer_free(g);
    return NULL;
}

static void claim_row(void *context, size_t job, int worker) {
    gap_closer *g = context;
    if (!gap_claims_find(&g->rule, g->rows, g->count, g->claimed_from + job, g->frame.width,
                         &g->scratch[worker]))
        g->ran_out_of_memory = true;
}

static bool close_block(gap_closer *g, bool is_last) {
    const size_t influence = (size_t)g->rule.influence;
    g->end = is_last ? g->count : g->count - g->margin;
    g->claimed_from = g->next - MIN(g->next, influence);
    size_t claimed = MIN(g->end + influence, g->count) - g->claimed_from;
    jobs_run(g->workers, claimed, claim_row, g);
    if (!g->ran_out_of_memory)
        gap_claims_grant(&g->rule, g->rows + g->claimed_from, claimed,
                         g->first_y + (int32_t)g->claimed_from);
    return !g->ran_out_of_memory;
}

/* Keeps the rows that the next block needs, and the memory of the others. */
static void move_on(gap_closer *g) {
    size_t kept = 2 * g->margin, dropped = g->count - kept;
    for (size_t i = 0; i < kept; i++) {
        gap_row spare = g->rows[i];
        g->rows[i] = g->rows[dropped + i];
        g->rows[dropped + i] = spare;
    }
    g->first_y += (int32_t)dropped;
    g->count = kept;
    g->next = g->end = g->margin;
}

bool gap_closer_add_row(gap_closer *g, const span *spans, size_t count, mlp_error *error) {
    if (g->count == g->capacity)
        move_on(g);
    gap_row *row = &g->rows[g->count++];
    if (!span_numbering_add_row(&g->numbering, spans, count, error))
        return false;
    if (!array_reserve(&row->runs, count) || !array_reserve(&row->claims, 0))
        return fail_memory(error);
    row->runs.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t object = span_numbering_object(&g->numbering, &g->numbering.row.items[i]);
        if (g->objects.labels)
            g->objects.labels[object] = spans[i].label;
        if (!g->objects.is_enclosed || !g->objects.is_enclosed[object])
            row->runs.items[row->runs.count++] = (mlp_run){spans[i].start, spans[i].end, object};
    }
    bool is_last = g->first_y + (int32_t)g->count == g->frame.height;
    return (!is_last && g->count < g->capacity) || close_block(g, is_last) || fail_memory(error);
}

static void append(gap_closer *g, int32_t start, int32_t end, uint32_t object) {
    span *next = g->taken.items + g->taken.count;
    if (g->taken.count > 0 && next[-1].end == start && next[-1].label == object)
        next[-1].end = end;
    else
        g->taken.items[g->taken.count++] = (span){start, end, object};
}

bool gap_closer_take_row(gap_closer *g, int32_t *y, const span **spans, size_t *count) {
    if (g->next == g->end)
        return false;
    *y = g->first_y + (int32_t)g->next;
    const gap_row *row = &g->rows[g->next++];
    const claim *c = row->claims.items, *end = c + row->claims.count;
    g->taken.count = 0;
    for (size_t i = 0; i <= row->runs.count; i++) {
        const mlp_run *run = i < row->runs.count ? &row->runs.items[i] : NULL;
        for (; c < end && (!run || c->x < run->start); c++)
            if (c->is_granted)
                append(g, c->x, c->x + 1, c->object);
        if (run)
            append(g, run->start, run->end, run->object);
    }
    *spans = g->taken.items;
    *count = g->taken.count;
    return true;
}

void gap_closer_free(gap_closer *g) {
    if (!g)
        return;
    for (size_t i = 0; g->rows && i < g->capacity; i++) {
        free(g->rows[i].runs.items);
        free(g->rows[i].claims.items);
    }
    for (int worker = 0; g->scratch && worker < g->workers; worker++)
        gap_scratch_free(&g->scratch[worker]);
    span_numbering_free(&g->numbering);
    free(g->rows);
    free(g->scratch);
    free(g->taken.items);
    free(g);
}
