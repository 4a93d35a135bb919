#include "measure/pipeline.h"

#include "digitize/hole_contents.h"
#include "measure/collector.h"
#include "measure/contacts.h"
#include "measure/contour_meter.h"

/* The work in one job, counted in corners, with each contour worth a few more. */
enum { JOB_CORNERS = 2048, CORNERS_PER_CONTOUR = 8 };

typedef struct {
    const page *page;
    const mlp_options *options;
    mlp_result *result;
    scratch *scratch;
    bool is_guess;

    tracer *tracer;
    nesting filling;
    gap_closer *closer; /* or NULL */
    span_row above;     /* with NEED_CONTACTS */
    recent_rows recent; /* with smoothing, unless holes are filled */
    double pinhole_limit;
    round_of_contours tracing, measuring, collecting;
    page_settings settings;
    ARRAY(size_t) job_ends; /* in the events being measured */
    contour_meter *meters;  /* one for each worker */
    collector collector;
    mlp_error collect_error;
    bool collect_failed;
} pipeline;

/* Looks into the holes that a row has closed, which are the events from `first` on. */
static void mark_pinholes(pipeline *p, size_t first) {
    const trace_batch *batch = &p->tracing.traced;
    for (size_t i = first; i < batch->events.count; i++) {
        traced *event = &batch->events.items[i];
        event->may_be_pinhole =
            event->kind == TRACED_HOLE &&
            hole_is_small_and_empty(&p->recent, traced_contour(batch, event), p->pinhole_limit);
    }
}

/* `spans` must come from tracer_row_buffer(). */
static inline bool trace_spans(pipeline *p, int32_t y, const span *spans, size_t count,
                               mlp_error *error) {
    if (p->result->plan.needs & NEED_CONTACTS) {
        gap_evidence_add_row(&p->scratch->evidence.gaps, spans, count);
        if (!shared_cracks_add_row(&p->above, y, spans, count, &p->tracing.shared_cracks))
            return fail_memory(error);
    }
    const size_t earlier_events = p->tracing.traced.events.count;
    if (!tracer_add_row(p->tracer, count, &p->tracing.traced, error))
        return false;
    if (p->result->plan.smooths && !p->options->fill_holes) {
        mark_pinholes(p, earlier_events);
        if (!recent_rows_add(&p->recent, spans, count))
            return fail_memory(error);
    }
    return y + 1 < p->page->entry->height ||
           tracer_add_row(p->tracer, 0, &p->tracing.traced, error);
}

static bool trace_closed_rows(pipeline *p, mlp_error *error) {
    int32_t y;
    const span *closed;
    for (size_t count; gap_closer_take_row(p->closer, &y, &closed, &count);) {
        span *spans = tracer_row_buffer(p->tracer, count);
        if (!spans)
            return fail_memory(error);
        if (!trace_spans(p, y, memcpy(spans, closed, count * sizeof *spans), count, error))
            return false;
    }
    return true;
}

static bool trace_row(void *context, int32_t y, run_row row, mlp_error *error) {
    pipeline *p = context;
    const pixel_format *format = &p->page->format;
    value_stats *values = &p->scratch->values;
    if (p->is_guess) {
        value_stats_add_row(values, format, row);
        named_values_add_row(&p->result->named, format, row);
        if (y == 0)
            p->result->selection = interpret_guess(p->options, &p->result->listed, format, values);
        p->scratch->has_given_up |= interpret_guess_is_poor(p->options, values);
    }
    if (p->scratch->has_given_up)
        return true;
    span *spans = tracer_row_buffer(p->tracer, row.count);
    if (!spans)
        return fail_memory(error);
    size_t count = selection_apply(&p->result->selection, format, row,
                                   p->is_guess && values->code_count <= 2, spans);
    reduced_mask_add_row(&p->result->reduced, y, spans, count);
    if (p->closer)
        return gap_closer_add_row(p->closer, spans, count, error) && trace_closed_rows(p, error);
    coverage_add_row(&p->scratch->evidence.covered, p->page, &p->result->selection, y, spans,
                     count);
    return trace_spans(p, y, spans, count, error);
}

static void measure_contours(pipeline *p, size_t job, int worker) {
    const trace_batch *batch = &p->measuring.traced;
    const plan *wanted = &p->result->plan;
    for (size_t i = job ? p->job_ends.items[job - 1] : 0; i < p->job_ends.items[job]; i++) {
        const traced *event = &batch->events.items[i];
        if (event->kind == TRACED_MERGE)
            continue;
        const contour_job work = {
            .cracks = traced_contour(batch, event),
            .out = measurements_at(wanted, p->measuring.measurements.items, i),
            .shares =
                wanted->needs & NEED_BORDER ? p->measuring.shares.items + event->first : NULL};
        contour_meter_measure(&p->meters[worker], &p->settings, &work);
    }
}

static void run_side_job(void *context, size_t job, int worker) {
    pipeline *p = context;
    if (job < p->job_ends.count)
        measure_contours(p, job, worker);
    else
        p->collect_failed = !collector_add(&p->collector, &p->collecting, &p->collect_error);
}

static bool plan_jobs(pipeline *p) {
    const trace_batch *batch = &p->measuring.traced;
    p->job_ends.count = 0;
    for (size_t i = 0, work = 0; i < batch->events.count; i++) {
        work += batch->events.items[i].count + CORNERS_PER_CONTOUR;
        if (work < JOB_CORNERS && i + 1 < batch->events.count)
            continue;
        if (!array_push(&p->job_ends, i + 1))
            return false;
        work = 0;
    }
    const plan *wanted = &p->result->plan;
    return array_reserve(&p->measuring.measurements, batch->events.count * wanted->size) &&
           (!(wanted->needs & NEED_BORDER) ||
            array_reserve(&p->measuring.shares, batch->coordinates.count));
}

static bool advance_stages(void *context, int32_t rows, size_t *side_jobs, mlp_error *error) {
    pipeline *p = context;
    if (p->collect_failed) {
        *error = p->collect_error;
        return false;
    }
    for (int worker = 0; worker < p->page->workers; worker++)
        if (p->meters[worker].ran_out_of_memory)
            return fail_memory(error);
    if (p->options->progress)
        p->options->progress(p->options->progress_context, (double)rows / p->page->entry->height);

    round_of_contours spent = p->collecting;
    p->collecting = p->measuring;
    p->measuring = p->tracing;
    p->tracing = spent;
    p->tracing.traced.events.count = p->tracing.traced.coordinates.count = 0;
    p->tracing.shared_cracks.count = 0;
    if (!plan_jobs(p))
        return fail_memory(error);
    *side_jobs = p->job_ends.count +
                 (p->collecting.traced.events.count > 0 || p->collecting.shared_cracks.count > 0);
    return true;
}

static void free_round(round_of_contours *r) {
    free(r->traced.events.items);
    free(r->traced.coordinates.items);
    free(r->shared_cracks.items);
    free(r->measurements.items);
    free(r->shares.items);
}

static void free_pipeline(pipeline *p) {
    for (int worker = 0; p->meters && worker < p->page->workers; worker++) {
        arena_adopt(&p->result->polygons, &p->meters[worker].kept);
        contour_meter_free(&p->meters[worker]);
    }
    free(p->meters);
    free(p->job_ends.items);
    recent_rows_free(&p->recent);
    free(p->above.items);
    free_round(&p->tracing);
    free_round(&p->measuring);
    free_round(&p->collecting);
    collector_free(&p->collector);
    nesting_free(&p->filling);
    tracer_free(p->tracer);
    gap_closer_free(p->closer);
}

static bool list_taken_in(const pipeline *p) {
    object_key *key = &p->result->key;
    free(key->open.is_taken_in);
    bool *is_taken_in = key->open.is_taken_in =
        calloc((size_t)key->provisionals.objects + 1, sizeof(bool));
    for (uint32_t provisional = 0, met = 0;
         is_taken_in && provisional < key->provisionals.links.count; provisional++)
        if (key->provisionals.links.items[provisional] > met)
            is_taken_in[++met] = p->filling.defers_to.items[provisional] == NESTING_ENCLOSED;
    return is_taken_in;
}

static bool finish_page(pipeline *p, union_find *provisionals, mlp_error *error) {
    /* With gaps closed, no two objects have one label, and so none is taken in. */
    const nesting *filling = p->options->fill_holes && !p->closer ? &p->filling : NULL;
    nesting_resolve(&p->filling);
    if (provisionals)
        union_find_resolve(provisionals);
    if (filling && p->options->close_gaps > 0 && !list_taken_in(p))
        return fail_memory(error);
    return result_number_objects(p->result, filling, error) &&
           contacts_settle(p->result, &p->collector.contacts, filling, error);
}

static bool begin_closing(pipeline *p, mlp_error *error) {
    const object_key *key = &p->result->key;
    p->closer = gap_closer_new(&key->open, key->gap_width, key->connectivity, p->result->frame,
                               p->page->workers);
    bool ok = p->closer || fail_memory(error);
    for (uint32_t i = 0; ok && i < key->open.provisionals.objects; i++)
        ok = result_skip_object(p->result, i, error);
    return ok;
}

bool pipeline_run(scratch *s, pass kind, mlp_error *error) {
    page *pg = s->page;
    const mlp_options *options = s->options;
    mlp_result *result = s->result;
    const bool takes_lines = result->plan.smooths && kind != PASS_SOURCE_GRID;
    const double cell = source_grid_factor(&result->grid);
    pipeline p = {.page = pg,
                  .pinhole_limit = pinhole_pixel_limit(options->smooth) * cell * cell,
                  .options = options,
                  .result = result,
                  .scratch = s,
                  .is_guess = kind == PASS_GUESS,
                  .settings = {.options = options,
                               .plan = &result->plan,
                               .grid = &result->grid,
                               .pixel = result_pixel(result),
                               .frame = result->frame},
                  .collector = {.options = options,
                                .result = result,
                                .lines = takes_lines ? &s->lines : NULL,
                                .evidence = &s->evidence}};
    nesting *filling = options->fill_holes ? &p.filling : NULL;
    union_find *provisionals = result->keeps_key ? &result->key.provisionals : NULL;
    line_histogram_free(&s->lines);
    s->evidence = (evidence){0};
    result_clear(result);
    if (provisionals)
        provisionals->links.count = 0;
    p.tracer = tracer_new(options->connectivity, filling, provisionals);
    p.meters = calloc((size_t)pg->workers, sizeof *p.meters);
    bool has_memory = p.tracer && p.meters;
    if (options->preview_step > 0 && box_lies_within(options->preview_window, result->frame))
        has_memory &=
            reduced_mask_init(&result->reduced, options->preview_window, options->preview_step);
    const scan_visitor visitor = {&p, trace_row, advance_stages, run_side_job};
    bool ok = has_memory || fail_memory(error);
    if (ok && kind >= PASS_CLOSE_GAPS && options->close_gaps > 0)
        ok = begin_closing(&p, error);
    ok = ok && page_scan(pg, &visitor, error);
    if (ok && !s->has_given_up)
        ok = finish_page(&p, provisionals, error);
    free_pipeline(&p);
    return ok;
}
