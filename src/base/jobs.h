/* The one place where work is spread over threads. */
#pragma once

#include <stddef.h>

enum { MAX_THREADS = 1024 };

/* No two jobs run on one worker at a time, so scratch memory can be kept per worker. */
typedef void job_function(void *context, size_t job, int worker);

/* Runs jobs 0 to count - 1, started in that order, on workers below `workers`, and waits for them.
 * Calls nest: threads that have run out of outer jobs help with inner ones. */
void jobs_run(int workers, size_t count, job_function *run, void *context);

/* Calls `work` on this thread. All the jobs that it runs share one thread pool of at most
 * `threads`, which is started when first needed. Within a thread pool already, that one serves. */
void jobs_with_pool(int threads, void (*work)(void *context), void *context);

/* Returns how many of `threads` are worth starting for that many pixels. */
static inline int jobs_threads_for(double pixels, int threads) {
    const double worth = 1 + pixels / (1 << 19);
    return worth < threads ? (int)worth : threads;
}

/* `wanted`, or if that is 0, OpenMP's default within any processor quota; at most MAX_THREADS. */
int jobs_worker_count(int wanted);
