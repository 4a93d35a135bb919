#include "measure/pipeline.h"

#include "digitize/hole_contents.h"
#include "measure/collector.h"
#include "measure/contacts.h"
#include "measure/contour_meter.h"

/* The work in one job, counted in corners, with each contour worth a few more. */
enum { JOB_CORNERS = 2048, CORNERS_PER_CONTOUR = 8 };

struct pipeline {
    const page *page;
    const mlp_options *options;
    mlp_result *result;

    tracer *tracer;
    nesting filling;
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
};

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

span *pipeline_row_buffer(pipeline *p, size_t capacity) {
    return tracer_row_buffer(p->tracer, capacity);
}

bool pipeline_add_row(pipeline *p, int32_t y, const span *spans, size_t count, mlp_error *error) {
    if (p->result->plan.needs & NEED_CONTACTS &&
        !shared_cracks_add_row(&p->above, y, spans, count, &p->tracing.shared_cracks))
        return fail_memory(error);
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

void pipeline_run_job(pipeline *p, size_t job, int worker) {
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

bool pipeline_advance(pipeline *p, size_t *jobs, mlp_error *error) {
    if (p->collect_failed) {
        *error = p->collect_error;
        return false;
    }
    for (int worker = 0; worker < p->page->workers; worker++)
        if (p->meters[worker].ran_out_of_memory)
            return fail_memory(error);

    round_of_contours spent = p->collecting;
    p->collecting = p->measuring;
    p->measuring = p->tracing;
    p->tracing = spent;
    p->tracing.traced.events.count = p->tracing.traced.coordinates.count = 0;
    p->tracing.shared_cracks.count = 0;
    if (!plan_jobs(p))
        return fail_memory(error);
    *jobs = p->job_ends.count +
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

void pipeline_free(pipeline *p) {
    if (!p)
        return;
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
    free(p);
}

bool pipeline_finish(pipeline *p, bool drops_enclosed, const nesting **filling, mlp_error *error) {
    p->collector.evidence->drawing.pinches = tracer_pinches(p->tracer);
    nesting_resolve(&p->filling);
    if (p->result->keeps_key)
        union_find_resolve(&p->result->key.provisionals);
    *filling = drops_enclosed ? &p->filling : NULL;
    return result_number_objects(p->result, *filling, error) &&
           contacts_settle(p->result, &p->collector.contacts, *filling, error);
}

pipeline *pipeline_new(scratch *s, line_histogram *lines) {
    const mlp_options *options = s->options;
    mlp_result *result = s->result;
    const double cell = source_grid_factor(&result->grid);
    pipeline *p = malloc(sizeof *p);
    if (!p)
        return NULL;
    *p = (pipeline){
        .page = s->page,
        .pinhole_limit = pinhole_pixel_limit(options->smooth) * cell * cell,
        .options = options,
        .result = result,
        .settings = {.options = options,
                     .plan = &result->plan,
                     .grid = &result->grid,
                     .pixel = result_pixel(result),
                     .frame = result->frame},
        .meters = calloc((size_t)s->page->workers, sizeof *p->meters),
        .collector = {
            .options = options, .result = result, .lines = lines, .evidence = &s->evidence}};
    result->key.provisionals.links.count = 0;
    p->tracer = tracer_new(options->connectivity, options->fill_holes ? &p->filling : NULL,
                           result->keeps_key ? &result->key.provisionals : NULL);
    if (p->tracer && p->meters)
        return p;
    pipeline_free(p);
    return NULL;
}
