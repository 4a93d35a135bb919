/* The one loop over the pages, or volumes, of an image. Pages are measured in parallel and finished
 * in order, until one fails. The program, the Python package and mlp_measure_pages all use it. */
#pragma once

#include "base/error.h"
#include "base/in_order.h"

/* The work on one page. A caller may extend it, by making it the first member of a struct. */
typedef struct page_job {
    struct page_loop *loop;
    size_t page;
    mlp_options options; /* the loop's, to pass to mlp_measure */
    mlp_result *result;  /* the loop frees it, unless the caller takes it and leaves NULL */
    bool is_ok;
    mlp_error error;
} page_job;

typedef struct page_loop {
    const mlp_image *image;
    /* `threads` must not be 0. `progress` is given the fraction of all pages that is done. */
    const mlp_options *options;
    size_t first, count;
    size_t pages_alone; /* this many pages at the start are measured one at a time */
    size_t job_size;    /* of the caller's extension of page_job, or 0 */
    void *context;

    /* Optional, in place of a plain call of mlp_measure. Runs on any thread. */
    bool (*measure)(page_job *job, mlp_error *error);
    /* Called in order, for each page before the first failure. */
    bool (*finish)(page_job *job, mlp_error *error);
    /* Optional. Called last, for each page that was begun. */
    void (*release)(page_job *job);

    size_t failed_page; /* set after a failure */
    mlp_error error;
    in_order order;
    double reported;
} page_loop;

/* Returns the number of pages, or of volumes if the options ask for those. */
size_t page_loop_count(const mlp_image *image, const mlp_options *options);

/* After a failure, loop->error is the cause. */
bool page_loop_run(page_loop *loop);

/* Returns true once all earlier pages are finished without failure. */
bool page_job_is_next(const page_job *job);
