/* mlp_measure: pages side by side. */
#include <stdatomic.h>

#include "image/scan.h"
#include "passes.h"

const char *mlp_version(void) {
    return MLP_VERSION;
}

/* A thread is worth starting for about this many pixels. */
enum { PIXELS_PER_THREAD = 1 << 19 };

typedef struct {
    const mlp_image *image;
    size_t first, count;
    request asked;
    mlp_result **results;
    mlp_error *errors;
    atomic_size_t first_failed; /* or `count` */
} page_run;

static void run_page(void *context, size_t index, int lane) {
    (void)lane;
    page_run *run = context;
    if (index > run->first_failed)
        return;
    const mlp_options *options = &run->asked.options;
    mlp_error *error = &run->errors[index];
    page p = {0};
    mlp_result *r = run->results[index] = calloc(1, sizeof *r);
    bool ok = (r || fail_memory(error)) &&
              page_open(&p, run->image, run->first + index, options->threads, error);
    p.must_stop = options->must_stop;
    p.stop_context = options->progress_context;
    ok = ok && passes_measure_page(&p, &run->asked, r, error);
    page_close(&p);
    /* A file that has changed is the cause of any other failure too. */
    if (image_check_unchanged(run->image, error) && ok)
        return;
    for (size_t known = run->first_failed; index < known;)
        atomic_compare_exchange_weak(&run->first_failed, &known, index);
}

static void run_pages(void *context) {
    page_run *run = context;
    jobs_run(run->asked.options.threads, run->count, run_page, run);
}

static int threads_worth_starting(const page_run *run) {
    mlp_box frame = mlp_image_frame(run->image, run->first);
    double worth = (double)frame.width * frame.height * (double)run->count / PIXELS_PER_THREAD;
    return (int)MIN(run->asked.options.threads, 1 + worth);
}

mlp_status mlp_measure_pages(const mlp_image *image, size_t first, size_t count,
                             const mlp_options *given, mlp_result **results, size_t *failed,
                             mlp_error *error) {
    mlp_error e;
    page_run run = {image, first, count, .results = results, .errors = &e, .first_failed = count};
    for (size_t i = 0; results && i < count; i++)
        results[i] = NULL;
    bool ok = ((image && results) || fail(&e, MLP_ERROR_ARGUMENT, "a required pointer is NULL")) &&
              request_read(&run.asked, given, &e) &&
              (count <= 1 || (run.errors = calloc(count, sizeof e)) || fail_memory(&e));
    if (ok) {
        run.asked.options.progress = count > 1 ? NULL : run.asked.options.progress;
        jobs_with_crew(threads_worth_starting(&run), run_pages, &run);
        ok = run.first_failed == count;
    }
    if (run.errors != &e) {
        if (run.first_failed < count)
            e = run.errors[run.first_failed];
        free(run.errors);
    }
    for (size_t i = 0; !ok && results && i < count; i++) {
        mlp_result_free(results[i]);
        results[i] = NULL;
    }
    if (failed)
        *failed = first + (run.first_failed < count ? run.first_failed : 0);
    return error_report(ok, &e, error);
}

mlp_status mlp_measure(const mlp_image *image, size_t index, const mlp_options *options,
                       mlp_result **result, mlp_error *error) {
    return mlp_measure_pages(image, index, 1, options, result, NULL, error);
}
