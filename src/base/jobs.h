/* The one place where work is spread over threads. */
#pragma once

#include <stddef.h>

enum { MAX_THREADS = 1024 };

/* No two jobs run on one lane at a time, so scratch memory can be kept per lane. */
typedef void job_function(void *context, size_t job, int lane);

/* Runs jobs 0 to count - 1, started in that order, on lanes below `lanes`, and waits for them.
 * Calls nest: threads that have run out of outer jobs help with inner ones. */
void jobs_run(int lanes, size_t count, job_function *run, void *context);

/* Calls `work` on this thread. All the jobs that it runs share one crew of at most `threads`,
 * which is started when first needed. Within a crew already, that one serves. */
void jobs_with_crew(int threads, void (*work)(void *context), void *context);

/* `wanted`, or if that is 0, OpenMP's default within any processor quota; at most MAX_THREADS. */
int jobs_lane_count(int wanted);
