#include "measure/page_pass.h"

#include "measure/pipeline.h"

typedef struct {
    scratch *scratch;
    bool is_guess;
    pipeline *pipeline;
    gap_closer *closer; /* or NULL */
} page_pass;

static bool add_spans(page_pass *p, int32_t y, const span *spans, size_t count, mlp_error *error) {
    if (p->scratch->result->plan.needs & NEED_CONTACTS)
        gap_evidence_add_row(&p->scratch->evidence.gaps, spans, count, p->closer);
    return pipeline_add_row(p->pipeline, y, spans, count, error);
}

static bool add_closed_rows(page_pass *p, mlp_error *error) {
    int32_t y;
    const span *closed;
    for (size_t count; gap_closer_take_row(p->closer, &y, &closed, &count);) {
        span *spans = pipeline_row_buffer(p->pipeline, count);
        if (!spans)
            return fail_memory(error);
        if (!add_spans(p, y, memcpy(spans, closed, count * sizeof *spans), count, error))
            return false;
    }
    return true;
}

/* The guess is made from the first row, and is given up once the values speak against it. */
static void update_guess(scratch *s, int32_t y, run_row row) {
    const pixel_format *format = &s->page->format;
    value_stats_add_row(&s->values, format, row);
    named_values_add_row(&s->result->named, format, row);
    if (y == 0)
        s->result->selection = interpret_guess(s->options, &s->result->listed, format, &s->values);
    s->has_given_up |= interpret_guess_is_poor(s->options, &s->values);
}

static bool add_row(void *context, int32_t y, run_row row, mlp_error *error) {
    page_pass *p = context;
    scratch *s = p->scratch;
    if (p->is_guess)
        update_guess(s, y, row);
    if (s->has_given_up)
        return true;
    span *spans = pipeline_row_buffer(p->pipeline, row.count);
    if (!spans)
        return fail_memory(error);
    const size_t count = selection_apply(&s->result->selection, &s->page->format, row,
                                         p->is_guess && s->values.code_count <= 2, spans);
    reduced_mask_add_row(&s->result->reduced, y, spans, count);
    if (p->closer)
        return gap_closer_add_row(p->closer, spans, count, error) && add_closed_rows(p, error);
    coverage_add_row(&s->evidence.covered, s->page, &s->result->selection, y, spans, count);
    return add_spans(p, y, spans, count, error);
}

static bool begin_round(void *context, int32_t rows, size_t *jobs, mlp_error *error) {
    page_pass *p = context;
    const mlp_options *options = p->scratch->options;
    if (options->progress)
        options->progress(options->progress_context,
                          (double)rows / p->scratch->page->entry->height);
    return pipeline_advance(p->pipeline, jobs, error);
}

static void run_job(void *context, size_t job, int worker) {
    pipeline_run_job(((page_pass *)context)->pipeline, job, worker);
}

static bool begin_closing(page_pass *p, mlp_error *error) {
    mlp_result *result = p->scratch->result;
    const object_key *key = &result->key;
    p->closer = gap_closer_new(&key->open, key->gap_width, key->connectivity, result->frame,
                               p->scratch->page->workers);
    bool ok = p->closer || fail_memory(error);
    for (uint32_t i = 0; ok && i < key->open.provisionals.objects; i++)
        ok = result_skip_object(result, i, error);
    return ok;
}

/* Tells the pass that will close the gaps which objects lie within filled holes. */
static bool list_enclosed(object_key *key, const nesting *filling) {
    free(key->open.is_enclosed);
    bool *is_enclosed = key->open.is_enclosed =
        calloc((size_t)key->provisionals.objects + 1, sizeof(bool));
    for (uint32_t provisional = 0, met = 0;
         is_enclosed && provisional < key->provisionals.links.count; provisional++)
        if (key->provisionals.links.items[provisional] > met)
            is_enclosed[++met] = filling->defers_to.items[provisional] == NESTING_ENCLOSED;
    return is_enclosed;
}

static bool finish(page_pass *p, mlp_error *error) {
    const mlp_options *options = p->scratch->options;
    const nesting *filling;
    /* With gaps closed, no two objects have one label, and so none is enclosed by its own. */
    if (!pipeline_finish(p->pipeline, options->fill_holes && !p->closer, &filling, error))
        return false;
    return !filling || options->close_gaps == 0 ||
           list_enclosed(&p->scratch->result->key, filling) || fail_memory(error);
}

bool page_pass_run(scratch *s, pass kind, mlp_error *error) {
    const mlp_options *options = s->options;
    mlp_result *result = s->result;
    line_histogram_free(&s->lines);
    s->evidence = (evidence){0};
    result_clear(result);
    const bool takes_lines = result->plan.smooths && kind != PASS_SOURCE_GRID;
    page_pass p = {s, kind == PASS_GUESS, pipeline_new(s, takes_lines ? &s->lines : NULL)};
    bool ok = p.pipeline || fail_memory(error);
    if (ok && options->preview_step > 0 && box_lies_within(options->preview_window, result->frame))
        ok = reduced_mask_init(&result->reduced, options->preview_window, options->preview_step) ||
             fail_memory(error);
    if (ok && kind >= PASS_CLOSE_GAPS && options->close_gaps > 0)
        ok = begin_closing(&p, error);
    ok = ok && page_scan(s->page, &(scan_visitor){&p, add_row, begin_round, run_job}, error) &&
         (s->has_given_up || finish(&p, error));
    pipeline_free(p.pipeline);
    gap_closer_free(p.closer);
    return ok;
}
