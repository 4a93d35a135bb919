#include "measure/pipeline.h"

#include "measure/collector.h"
#include "measure/contacts.h"
#include "measure/contour_meter.h"

/* The work in one job, counted in corners, with each contour worth a few more. */
enum { JOB_CORNERS = 2048, CORNERS_PER_CONTOUR = 8 };

typedef struct {
    const page *page;
    const mlp_options *options;
    mlp_result *result;
    census *census;
    page_signs *signs;
    bool has_given_up;

    tracer *tracer;
    nesting filling;
    span_row above; /* with NEED_CONTACTS */
    round_of_contours tracing, measuring, collecting;
    page_settings settings;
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
        named_values_add_row(&p->result->named, format, row);
        if (y == 0)
            p->result->selection =
                interpret_guess(p->options, &p->result->listed, format, p->census);
        p->has_given_up |= interpret_guess_is_poor(p->options, p->census);
    }
    if (p->has_given_up)
        return true;
    span *spans = tracer_row_buffer(p->tracer, row.count);
    if (!spans)
        return fail_memory(error);
    size_t count = selection_apply(&p->result->selection, format, row,
                                   p->census && p->census->code_count <= 2, spans);
    coverage_add_row(&p->signs->evidence.covered, p->page, &p->result->selection, y, spans, count);
    if (p->result->plan.needs & NEED_CONTACTS &&
        !shared_cracks_add_row(&p->above, y, spans, count, &p->tracing.shared_cracks))
        return fail_memory(error);
    return tracer_add_row(p->tracer, count, &p->tracing.traced, error) &&
           (y + 1 < p->page->entry->height ||
            tracer_add_row(p->tracer, 0, &p->tracing.traced, error));
}

static void measure_contours(pipeline *p, size_t job, int lane) {
    const trace_batch *batch = &p->measuring.traced;
    const plan *wanted = &p->result->plan;
    for (size_t i = job ? p->job_ends.items[job - 1] : 0; i < p->job_ends.items[job]; i++) {
        const traced *event = &batch->events.items[i];
        if (event->kind != TRACED_MERGE)
            contour_meter_measure(&p->meters[lane], &p->settings, traced_contour(batch, event),
                                  figures_at(wanted, p->measuring.figures.items, i),
                                  wanted->border ? p->measuring.shares.items + event->first : NULL);
    }
}

static void run_side_job(void *context, size_t job, int lane) {
    pipeline *p = context;
    if (job < p->job_ends.count)
        measure_contours(p, job, lane);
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
    return array_reserve(&p->measuring.figures, batch->events.count * wanted->size) &&
           (!wanted->border || array_reserve(&p->measuring.shares, batch->coordinates.count));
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
    free(r->figures.items);
    free(r->shares.items);
}

static void free_pipeline(pipeline *p) {
    for (int lane = 0; p->meters && lane < p->page->lanes; lane++) {
        arena_adopt(&p->result->polygons, &p->meters[lane].kept);
        const noise_signs *found = &p->meters[lane].estimator.signs;
        p->signs->noise.wiggles += found->wiggles;
        p->signs->noise.length += found->length;
        p->signs->noise.pixels += found->pixels;
        contour_meter_free(&p->meters[lane]);
    }
    free(p->meters);
    free(p->job_ends.items);
    free(p->above.items);
    free_round(&p->tracing);
    free_round(&p->measuring);
    free_round(&p->collecting);
    collector_free(&p->collector);
    nesting_free(&p->filling);
    tracer_free(p->tracer);
}

void page_signs_free(page_signs *signs) {
    line_census_free(&signs->lines);
    *signs = (page_signs){0};
}

bool pipeline_run(page *pg, const mlp_options *options, census *to_take, mlp_result *result,
                  page_signs *signs, mlp_error *error) {
    page_signs_free(signs);
    bool takes_lines = result->plan.needs & NEED_PERIMETER;
    pipeline p = {.page = pg,
                  .options = options,
                  .result = result,
                  .census = to_take,
                  .signs = signs,
                  .settings = {.options = options,
                               .plan = &result->plan,
                               .smoothing = &result->smoothing,
                               .pixel = result_pixel(result),
                               .frame = result->frame},
                  .collector = {.options = options,
                                .result = result,
                                .lines = takes_lines ? &signs->lines : NULL,
                                .evidence = &signs->evidence}};
    nesting *filling = options->fill_holes ? &p.filling : NULL;
    p.tracer = tracer_new(options->connectivity, filling);
    p.meters = calloc((size_t)pg->lanes, sizeof *p.meters);
    result_clear(result);

    const scan_visitor visitor = {&p, trace_row, advance_stages, run_side_job};
    bool ok = ((p.tracer && p.meters &&
                (!takes_lines || line_census_init(&signs->lines, result->frame))) ||
               fail_memory(error)) &&
              page_scan(pg, &visitor, error);
    signs->is_measured = !p.has_given_up;
    if (ok && signs->is_measured) {
        nesting_resolve(&p.filling);
        ok = result_number_objects(result, filling, error) &&
             contacts_settle(result, &p.collector.contacts, filling, error);
    }
    free_pipeline(&p);
    return ok;
}
