#include "cli/batch/in_order.h"

#include <pthread.h>
#include <stdlib.h>

#include "base/jobs.h"

typedef struct {
    in_order *jobs;
    bool *has_run; /* with one more at the end, which stays false */
    pthread_mutex_t lock;
} queue;

static void run_and_finish(void *context, size_t job, int lane) {
    (void)lane;
    queue *q = context;
    in_order *jobs = q->jobs;
    jobs->run(jobs->context, job);
    pthread_mutex_lock(&q->lock);
    q->has_run[job] = true;
    for (; q->has_run[jobs->first_unfinished]; jobs->first_unfinished++)
        jobs->finish(jobs->context, jobs->first_unfinished);
    pthread_mutex_unlock(&q->lock);
}

bool in_order_run(in_order *jobs, int lanes, size_t count) {
    queue q = {jobs, calloc(count + 1, sizeof(bool)), PTHREAD_MUTEX_INITIALIZER};
    if (!q.has_run)
        return false;
    jobs->first_unfinished = 0;
    jobs_run(lanes, count, run_and_finish, &q);
    free(q.has_run);
    return true;
}
