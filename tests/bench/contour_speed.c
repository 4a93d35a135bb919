/* usage: contour_speed IMAGE
 * Prints the nanoseconds that each method takes for one step of a contour already traced. */
#include <omp.h>
#include <stdio.h>

#include "digitize/tracer.h"
#include "image/scan.h"
#include "meaning/selection.h"
#include "measure/contour_meter.h"

typedef struct {
    page page;
    tracer *tracer;
    trace_batch batch;
} tracing;

static bool trace_row(void *context, int32_t y, run_row row, mlp_error *error) {
    tracing *t = context;
    span *spans = tracer_row_buffer(t->tracer, row.count);
    size_t count = selection_apply(&(selection){0}, &t->page.format, row, false, spans);
    return tracer_add_row(t->tracer, count, &t->batch, error) &&
           (y + 1 < t->page.entry->height || tracer_add_row(t->tracer, 0, &t->batch, error));
}

static double nanoseconds_per_step(const trace_batch *batch, mlp_method method) {
    const mlp_options options = {.levels = 1, .method = method};
    plan wanted = {NEED_MLP | NEED_PERIMETER, 1, 1};
    plan_complete(&wanted, &options);
    const page_settings settings = {&options, &wanted, &(source_grid){0}, {1, 1}};
    const traced *events = batch->events.items, *end = events + batch->events.count;
    double steps = 0, space[16];
    for (const traced *e = events; e < end; e++)
        for (size_t i = e->first; i < e->first + e->count; i++)
            steps += abs(batch->coordinates.items[i] - batch->coordinates.items[i - 2]);
    contour_meter meter = {0};
    double start = omp_get_wtime();
    for (const traced *e = events; e < end; e++)
        if (e->count > 0)
            contour_meter_measure(&meter, &settings,
                                  &(contour_job){.cracks = traced_contour(batch, e),
                                                 .out = measurements_at(&wanted, space, 0)});
    double seconds = omp_get_wtime() - start;
    contour_meter_free(&meter);
    return 1e9 * seconds / steps;
}

int main(int argc, char **argv) {
    mlp_image *image;
    mlp_error error;
    tracing t = {.tracer = tracer_new(8, NULL, NULL)};
    if (mlp_image_open(argc > 1 ? argv[1] : "", &image, &error) ||
        !page_open(&t.page, image, 0, 1, &error) ||
        !page_scan(&t.page, &(scan_visitor){.context = &t, .row = trace_row}, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    /* The methods take turns, since a shared machine changes its pace. */
    double best[] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (int round = 0; round < 15; round++)
        for (mlp_method method = MLP_METHOD_AUTO; method <= MLP_METHOD_FUNNEL; method++)
            best[method] = fmin(best[method], nanoseconds_per_step(&t.batch, method));
    for (size_t i = 0; i < COUNT_OF(best); i++)
        printf("%.1f\n", best[i]);
    return 0;
}
