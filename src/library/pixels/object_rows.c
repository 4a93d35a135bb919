#include "pixels/object_rows.h"

typedef struct {
    const page *page;
    const selection *chosen;
    const object_key *key;
    const object_row_visitor *visitor;
    gap_closer *closer; /* or NULL */
    span_numbering numbering;
    ARRAY(span) spans;
    ARRAY(mlp_run) own, filled;
    ARRAY(size_t) unclosed; /* among the filled runs */
} row_scan;

void object_key_free(object_key *key) {
    union_find_free(&key->provisionals);
    union_find_free(&key->open.provisionals);
    free(key->open.is_enclosed);
    free(key->open.labels);
}

/* A filled run goes from where its object's outline is entered to where that is left. A span that
 * starts or ends at a hole's contour therefore opens or closes nothing. Objects within holes open
 * runs of their own meanwhile, and the latest open run is nearly always the one that closes. */
static void fill(row_scan *s, const numbered_span *numbered, mlp_run run) {
    const bool *is_of_hole = s->key->provisionals.is_of_hole.items;
    if (!is_of_hole[numbered->head]) {
        s->unclosed.items[s->unclosed.count++] = s->filled.count;
        s->filled.items[s->filled.count++] = run;
    }
    for (size_t i = s->unclosed.count; !is_of_hole[numbered->tail] && i-- > 0;) {
        mlp_run *filled = &s->filled.items[s->unclosed.items[i]];
        if (filled->object == run.object) {
            filled->end = run.end;
            s->unclosed.items[i] = s->unclosed.items[--s->unclosed.count];
            break;
        }
    }
}

static bool visit_spans(row_scan *s, int32_t y, const span *spans, size_t count, mlp_error *error) {
    bool fills = s->key->fills_holes;
    if (!span_numbering_add_row(&s->numbering, spans, count, error))
        return false;
    if (!array_reserve(&s->own, count) ||
        (fills && !(array_reserve(&s->filled, count) && array_reserve(&s->unclosed, count))))
        return fail_memory(error);
    s->own.count = s->filled.count = s->unclosed.count = 0;
    for (size_t i = 0; i < count; i++) {
        const numbered_span *numbered = &s->numbering.row.items[i];
        /* Once gaps are closed, a span's label is its object's number. */
        mlp_run run = {spans[i].start, spans[i].end,
                       s->closer ? (uint32_t)spans[i].label
                                 : span_numbering_object(&s->numbering, numbered)};
        if (!s->visitor->is_wanted[run.object])
            continue;
        s->own.items[s->own.count++] = run;
        if (fills)
            fill(s, numbered, run);
    }
    object_row row = {.page = s->page->index, .y = y, .own = {s->own.items, s->own.count}};
    row.covered = fills ? (run_list){s->filled.items, s->filled.count} : row.own;
    return s->visitor->row(s->visitor->context, &row, error);
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    row_scan *s = context;
    if (!array_reserve(&s->spans, row.count))
        return fail_memory(error);
    const span *spans = s->spans.items;
    size_t count = selection_apply(s->chosen, &s->page->format, row, false, s->spans.items);
    if (!s->closer)
        return visit_spans(s, y, spans, count, error);
    bool ok = gap_closer_add_row(s->closer, spans, count, error);
    while (ok && gap_closer_take_row(s->closer, &y, &spans, &count))
        ok = visit_spans(s, y, spans, count, error);
    return ok;
}

bool object_rows_scan(page *p, const selection *chosen, const object_key *key,
                      const object_row_visitor *visitor, mlp_error *error) {
    row_scan s = {.page = p,
                  .chosen = chosen,
                  .key = key,
                  .visitor = visitor,
                  .numbering = {&key->provisionals, key->connectivity}};
    const open_objects open = {.provisionals = key->open.provisionals,
                               .is_enclosed = key->open.is_enclosed};
    if (key->gap_width > 0 && !(s.closer = gap_closer_new(&open, key->gap_width, key->connectivity,
                                                          p->window, p->workers)))
        return fail_memory(error);
    bool ok = page_scan(p, &(scan_visitor){.context = &s, .row = visit_row}, error);
    gap_closer_free(s.closer);
    span_numbering_free(&s.numbering);
    free(s.spans.items);
    free(s.own.items);
    free(s.filled.items);
    free(s.unclosed.items);
    return ok;
}
