/* mlp_measure: pages side by side. */
#include "base/in_order.h"
#include "driver/passes.h"
#include "image/scan.h"
#include "measure/object_pixels.h"

const char *mlp_version(void) {
    return MLP_VERSION;
}

typedef struct {
    const mlp_image *image;
    size_t first;
    request asked;
    mlp_result **results;
    in_order pages;
    size_t failed;
    mlp_error error;
} page_run;

static bool measure_page(const page_run *run, size_t index, mlp_result *r, mlp_error *error) {
    if (run->asked.options.volume)
        return passes_measure_volume(run->image, index, &run->asked, r, error);
    page p;
    bool ok = page_open(&p, run->image, index, run->asked.options.threads, error);
    p.must_stop = run->asked.options.must_stop;
    p.stop_context = run->asked.options.progress_context;
    ok = ok && passes_measure_page(run->image, &p, &run->asked, r, error);
    page_close(&p);
    return ok;
}

static void run_page(void *context, size_t index, void *error) {
    page_run *run = context;
    mlp_result *r = run->results[index] = calloc(1, sizeof *r);
    mlp_error cause;
    bool ok = r ? measure_page(run, run->first + index, r, &cause) : fail_memory(&cause);
    /* A file that has changed is the cause of any other failure too. */
    if (!image_check_unchanged(run->image, &cause) || !ok)
        *(mlp_error *)error = cause;
}

static void finish_page(void *context, size_t index, void *slot) {
    page_run *run = context;
    const mlp_error *error = slot;
    if (error->status == MLP_OK || run->pages.is_stopped)
        return;
    run->pages.is_stopped = true;
    run->failed = index;
    run->error = *error;
}

static double share_of_page(void *context, size_t index) {
    const page_run *run = context;
    return run->asked.options.volume
               ? 1
               : page_share_of_batch(mlp_image_frame(run->image, run->first + index),
                                     run->pages.workers);
}

static void run_pages(void *context) {
    page_run *run = context;
    if (!in_order_run(&run->pages))
        run->pages.is_stopped = !fail_memory(&run->error);
}

static bool measure_pages(page_run *run, size_t count, const mlp_options *given) {
    mlp_options *options = &run->asked.options;
    if (!run->image || !run->results)
        return fail(&run->error, MLP_ERROR_ARGUMENT, "a required pointer is NULL");
    if (!request_read(&run->asked, given, run->image, &run->error))
        return false;
    if (count > 1)
        options->progress = NULL;
    run->pages = (in_order){.count = count,
                            .workers = options->threads,
                            .slot_size = sizeof(mlp_error),
                            .share_of_batch = share_of_page,
                            .run = run_page,
                            .finish = finish_page,
                            .context = run};
    size_t pages = options->volume ? mlp_image_page_count(run->image) : count;
    jobs_with_pool(
        threads_for_pages(mlp_image_frame(run->image, run->first), pages, options->threads),
        run_pages, run);
    return !run->pages.is_stopped;
}

mlp_status mlp_measure_pages(const mlp_image *image, size_t first, size_t count,
                             const mlp_options *given, mlp_result **results, size_t *failed,
                             mlp_error *error) {
    page_run run = {.image = image, .first = first, .results = results};
    for (size_t i = 0; results && i < count; i++)
        results[i] = NULL;
    bool ok = measure_pages(&run, count, given);
    for (size_t i = 0; !ok && results && i < count; i++) {
        mlp_result_free(results[i]);
        results[i] = NULL;
    }
    if (failed)
        *failed = first + run.failed;
    return error_report(ok, &run.error, error);
}

mlp_status mlp_measure(const mlp_image *image, size_t index, const mlp_options *options,
                       mlp_result **result, mlp_error *error) {
    return mlp_measure_pages(image, index, 1, options, result, NULL, error);
}

typedef struct {
    const mlp_result *result;
    const mlp_image *image;
    mlp_run_visitor *visit;
    void *context;
    bool is_done;
    mlp_error error;
} run_request;

static void show_runs(void *context) {
    run_request *q = context;
    const mlp_result *r = q->result;
    if (r->plan.is_volume) {
        q->is_done = object_pixels_show_runs(r, scan_objects_of_volume, NULL, q->visit, q->context,
                                             &q->error);
        return;
    }
    page p;
    q->is_done =
        page_open(&p, q->image, r->page, r->threads, &q->error) &&
        (memcmp(&p.window, &r->frame, sizeof r->frame) == 0 ||
         fail(&q->error, MLP_ERROR_ARGUMENT, "the result is of another image")) &&
        object_pixels_show_runs(r, scan_objects_of_page, &p, q->visit, q->context, &q->error) &&
        image_check_unchanged(q->image, &q->error);
    page_close(&p);
}

mlp_status mlp_result_runs(const mlp_result *result, const mlp_image *image, mlp_run_visitor *visit,
                           void *context, mlp_error *error) {
    run_request q = {.result = result, .image = image, .visit = visit, .context = context};
    if (result && image && visit && result->keeps_key)
        jobs_with_pool(threads_for_pages(mlp_image_frame(image, result->page), 1, result->threads),
                       show_runs, &q);
    else
        error_set(&q.error, MLP_ERROR_ARGUMENT,
                  "a pointer is NULL, or the result was measured without keep_runs");
    return error_report(q.is_done, &q.error, error);
}
