/* The one place where work is spread over OpenMP threads. */
#pragma once

#include <stddef.h>

enum { MAX_THREADS = 1024 };

/* No two jobs run on one lane at a time, so scratch memory can be kept per lane. */
typedef void job_function(void *context, size_t job, int lane);

/* Runs jobs 0 to count - 1, started in that order, on lanes below `lanes`, and waits for them.
 * Calls nest: threads that have run out of outer jobs help with inner ones. */
void jobs_run(int lanes, size_t count, job_function *run, void *context);

/* `wanted`, or OpenMP's default if that is 0; at most MAX_THREADS. */
int jobs_lane_count(int wanted);
