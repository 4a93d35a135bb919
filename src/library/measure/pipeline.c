#include "measure/pipeline.h"

#include "measure/collector.h"
#include "measure/contour_meter.h"

/* The work in one job, counted in corners, with each contour worth a few more. */
enum { JOB_CORNERS = 2048, CORNERS_PER_CONTOUR = 8 };

typedef struct {
    trace_batch traced;
    ARRAY(char) measured;
} stage;

typedef struct {
    const page *page;
    const mlp_options *options;
    mlp_result *result;
    census *census;
    coverage *covered;
    bool has_given_up;

    tracer *tracer;
    nesting filling;
    stage tracing, measuring, collecting;
    ARRAY(size_t) job_ends; /* in the events being measured */
    contour_meter *meters;  /* one for each lane */
    collector collector;
    mlp_error collect_error;
    bool collect_failed;
} pipeline;

static bool trace_row(void *context, int32_t y, run_row row, mlp_error *error) {
    pipeline *p = context;
    const pixel_format *format = &p->page->format;
    if (p->census) {
        census_add_row(p->census, format, row);
        if (y == 0)
            p->result->selection = interpret_guess(p->options, format, p->census);
        p->has_given_up |= interpret_guess_is_poor(p->options, p->census);
    }
    if (p->has_given_up)
        return true;
    span *spans = tracer_row_buffer(p->tracer, row.count);
    if (!spans)
        return fail_memory(error);
    size_t count = selection_apply(&p->result->selection, format, row,
                                   p->census && p->census->code_count <= 2, spans);
    coverage_add_row(p->covered, p->page->entry, y, spans, count);
    return tracer_add_row(p->tracer, count, &p->tracing.traced, error) &&
           (y + 1 < p->page->entry->height ||
            tracer_add_row(p->tracer, 0, &p->tracing.traced, error));
}

static void measure_contours(pipeline *p, size_t job, int lane) {
    const trace_batch *batch = &p->measuring.traced;
    mlp_point pixel = {p->result->pixel.width, p->result->pixel.height};
    for (size_t i = job ? p->job_ends.items[job - 1] : 0; i < p->job_ends.items[job]; i++) {
        const traced *event = &batch->events.items[i];
        if (event->kind != TRACED_MERGE)
            contour_meter_measure(&p->meters[lane], p->options, pixel,
                                  (contour){batch->coordinates.items + event->first, event->count},
                                  figures_at(p->measuring.measured.items, i, p->options->levels));
    }
}

static void run_side_job(void *context, size_t job, int lane) {
    pipeline *p = context;
    if (job < p->job_ends.count)
        measure_contours(p, job, lane);
    else
        p->collect_failed = !collector_add(&p->collector, &p->collecting.traced,
                                           p->collecting.measured.items, &p->collect_error);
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
    return array_reserve(&p->measuring.measured,
                         batch->events.count * figures_size(p->options->levels));
}

static bool advance_stages(void *context, int32_t rows, size_t *side_jobs, mlp_error *error) {
    pipeline *p = context;
    if (p->collect_failed) {
        *error = p->collect_error;
        return false;
    }
    for (int lane = 0; lane < p->page->lanes; lane++)
        if (p->meters[lane].ran_out_of_memory)
            return fail_memory(error);
    if (p->options->progress)
        p->options->progress(p->options->progress_context, (double)rows / p->page->entry->height);

    stage spent = p->collecting;
    p->collecting = p->measuring;
    p->measuring = p->tracing;
    p->tracing = spent;
    p->tracing.traced.events.count = p->tracing.traced.coordinates.count = 0;
    if (!plan_jobs(p))
        return fail_memory(error);
    *side_jobs = p->job_ends.count + (p->collecting.traced.events.count > 0);
    return true;
}

static void free_stage(stage *s) {
    free(s->traced.events.items);
    free(s->traced.coordinates.items);
    free(s->measured.items);
}

static void free_pipeline(pipeline *p) {
    for (int lane = 0; p->meters && lane < p->page->lanes; lane++) {
        arena_adopt(&p->result->polygons, &p->meters[lane].kept);
        contour_meter_free(&p->meters[lane]);
    }
    free(p->meters);
    free(p->job_ends.items);
    free_stage(&p->tracing);
    free_stage(&p->measuring);
    free_stage(&p->collecting);
    collector_free(&p->collector);
    nesting_free(&p->filling);
    tracer_free(p->tracer);
}

bool pipeline_run(page *pg, const mlp_options *options, census *to_take, mlp_result *result,
                  coverage *covered, bool *is_measured, mlp_error *error) {
    pipeline p = {pg, options, result, to_take, covered, .collector = {options, result}};
    nesting *filling = options->fill_holes ? &p.filling : NULL;
    p.tracer = tracer_new(options->connectivity, filling);
    p.meters = calloc((size_t)pg->lanes, sizeof *p.meters);
    *covered = (coverage){0};
    result_clear(result);

    const scan_visitor visitor = {&p, trace_row, advance_stages, run_side_job};
    bool ok = ((p.tracer && p.meters) || fail_memory(error)) && page_scan(pg, &visitor, error);
    *is_measured = !p.has_given_up;
    if (ok && *is_measured) {
        nesting_resolve(&p.filling);
        ok = result_finish(result, filling, error);
    }
    free_pipeline(&p);
    return ok;
}
