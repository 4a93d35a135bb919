/* mlp_measure_pages: the page loop for C callers. */
#include "options/options.h"
#include "pages/page_loop.h"

static bool keep_result(page_job *job, mlp_error *error) {
    (void)error;
    mlp_result **results = job->loop->context;
    results[job->page - job->loop->first] = job->result;
    job->result = NULL;
    return true;
}

mlp_status mlp_measure_pages(const mlp_image *image, size_t first, size_t count,
                             const mlp_options *given, mlp_result **results, size_t *failed,
                             mlp_error *error) {
    mlp_options options;
    page_loop loop = {.image = image,
                      .options = &options,
                      .first = first,
                      .count = count,
                      .context = results,
                      .finish = keep_result,
                      .failed_page = first};
    for (size_t i = 0; results && i < count; i++)
        results[i] = NULL;
    bool ok = ((image && results) || fail_null(&loop.error)) &&
              options_resolve(given, image, &options, &loop.error);
    if (count > 1)
        options.progress = NULL;
    ok = ok && page_loop_run(&loop);
    for (size_t i = 0; !ok && results && i < count; i++) {
        mlp_result_free(results[i]);
        results[i] = NULL;
    }
    if (failed)
        *failed = loop.failed_page;
    return error_report(ok, &loop.error, error);
}
