#include "pages/page_loop.h"

#include "base/array.h"
#include "base/jobs.h"

enum { BATCH_PIXELS_PER_THREAD = 1 << 24, BATCH_PAGES_PER_THREAD = 256 };

size_t page_loop_count(const mlp_image *image, const mlp_options *options) {
    return options->volume ? mlp_image_volume_count(image) : mlp_image_page_count(image);
}

/* A volume is taken to have slices of the size of the page with its number. */
static double pixels_of_page(const page_loop *loop, size_t page) {
    const mlp_box frame = mlp_image_frame(loop->image, page);
    const size_t depth =
        loop->options->volume ? mlp_image_volume_pages(loop->image, page, NULL) : 1;
    return (double)frame.width * frame.height * (double)depth;
}

/* A large page has a batch to itself. */
static double share_of_batch(void *context, size_t index) {
    const page_loop *loop = context;
    if (index < loop->pages_alone)
        return 1;
    const double share = pixels_of_page(loop, loop->first + index) / BATCH_PIXELS_PER_THREAD;
    return MAX(share, 1.0 / BATCH_PAGES_PER_THREAD) / loop->order.workers;
}

static void report_progress(void *context, double share) {
    const page_job *job = context;
    page_loop *loop = job->loop;
    const double done = ((double)(job->page - loop->first) + share) / (double)loop->count;
    if (loop->options->progress && done > loop->reported)
        loop->options->progress(loop->options->progress_context, done);
    loop->reported = MAX(loop->reported, done);
}

static bool must_stop(void *context) {
    const mlp_options *options = ((const page_job *)context)->loop->options;
    return options->must_stop(options->progress_context);
}

static void run_job(void *context, size_t index, void *slot) {
    page_loop *loop = context;
    page_job *job = slot;
    *job = (page_job){.loop = loop, .page = loop->first + index, .options = *loop->options};
    job->options.progress = loop->order.batch_size == 1 ? report_progress : NULL;
    job->options.must_stop = loop->options->must_stop ? must_stop : NULL;
    job->options.progress_context = job;
    job->is_ok = loop->measure ? loop->measure(job, &job->error)
                               : mlp_measure(loop->image, job->page, &job->options, &job->result,
                                             &job->error) == MLP_OK;
}

static void finish_job(void *context, size_t index, void *slot) {
    (void)index;
    page_loop *loop = context;
    page_job *job = slot;
    if (!loop->order.is_stopped && !(job->is_ok && loop->finish(job, &job->error))) {
        loop->order.is_stopped = true;
        loop->failed_page = job->page;
        loop->error = job->error;
    }
    report_progress(job, 1);
    mlp_result_free(job->result);
    if (loop->release)
        loop->release(job);
}

static void run_jobs(void *context) {
    page_loop *loop = context;
    if (!in_order_run(&loop->order))
        loop->order.is_stopped = !fail_memory(&loop->error);
}

bool page_loop_run(page_loop *loop) {
    loop->failed_page = loop->first;
    loop->order = (in_order){.count = loop->count,
                             .workers = loop->options->threads,
                             .slot_size = MAX(loop->job_size, sizeof(page_job)),
                             .share_of_batch = share_of_batch,
                             .run = run_job,
                             .finish = finish_job,
                             .context = loop};
    const double pixels = pixels_of_page(loop, loop->first) * (double)loop->count;
    jobs_with_pool(jobs_threads_for(pixels, loop->options->threads), run_jobs, loop);
    return !loop->order.is_stopped;
}

bool page_job_is_next(const page_job *job) {
    const page_loop *loop = job->loop;
    return job->page - loop->first == loop->order.first_unfinished && !loop->order.is_stopped;
}
