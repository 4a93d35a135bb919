#include "base/jobs.h"

#include <omp.h>
#include <stdatomic.h>

typedef struct {
    atomic_size_t next;
    size_t count;
    job_function *run;
    void *context;
} queue;

static void work(queue *q, int lane) {
    for (size_t job; (job = atomic_fetch_add(&q->next, 1)) < q->count;)
        q->run(q->context, job, lane);
}

static void work_in_this_team(queue *q, int lanes) {
#pragma omp taskgroup
    {
        for (int lane = 1; lane < lanes && (size_t)lane < q->count; lane++) {
#pragma omp task firstprivate(q, lane)
            work(q, lane);
        }
        work(q, 0);
    }
}

void jobs_run(int lanes, size_t count, job_function *run, void *context) {
    queue q = {0, count, run, context};
    if (lanes == 1 || count <= 1) {
        work(&q, 0);
    } else if (omp_in_parallel()) {
        work_in_this_team(&q, lanes);
    } else {
#pragma omp parallel num_threads(lanes)
        work(&q, omp_get_thread_num());
    }
}

int jobs_lane_count(int wanted) {
    int lanes = wanted > 0 ? wanted : omp_get_max_threads();
    return lanes < MAX_THREADS ? lanes : MAX_THREADS;
}
