/* The jobs of a build without OpenMP, which all run on the calling thread. */
#include "base/jobs.h"

void jobs_run(int workers, size_t count, job_function *run, void *context) {
    (void)workers;
    for (size_t job = 0; job < count; job++)
        run(context, job, 0);
}

void jobs_with_pool(int threads, void (*work)(void *context), void *context) {
    (void)threads;
    work(context);
}

int jobs_worker_count(int wanted) {
    (void)wanted;
    return 1;
}
