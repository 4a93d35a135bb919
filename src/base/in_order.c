#include "base/in_order.h"

#include <pthread.h>
#include <stdint.h>

#include "base/array.h"
#include "base/jobs.h"

typedef enum { JOB_WAITS, JOB_HAS_RUN, JOB_WAS_SKIPPED } job_state;

typedef struct {
    in_order *jobs;
    size_t first;
    char *slots;
    uint8_t *states; /* with one more at the end, which always waits */
    pthread_mutex_t lock;
} batch;

static void run_and_finish(void *context, size_t index, int worker) {
    (void)worker;
    batch *w = context;
    in_order *jobs = w->jobs;
    job_state state = jobs->is_stopped ? JOB_WAS_SKIPPED : JOB_HAS_RUN;
    if (state == JOB_HAS_RUN)
        jobs->run(jobs->context, w->first + index, w->slots + index * jobs->slot_size);
    pthread_mutex_lock(&w->lock);
    w->states[index] = (uint8_t)state;
    for (size_t i = jobs->first_unfinished - w->first; w->states[i] != JOB_WAITS; i++) {
        if (w->states[i] == JOB_HAS_RUN)
            jobs->finish(jobs->context, w->first + i, w->slots + i * jobs->slot_size);
        jobs->first_unfinished++;
    }
    pthread_mutex_unlock(&w->lock);
}

static size_t size_of_batch(const in_order *jobs, size_t first) {
    size_t end = first + 1;
    for (double filled = jobs->share_of_batch(jobs->context, first); end < jobs->count; end++) {
        filled += jobs->share_of_batch(jobs->context, end);
        if (filled > 1)
            break;
    }
    return end - first;
}

bool in_order_run(in_order *jobs) {
    for (size_t first = 0; first < jobs->count && !jobs->is_stopped; first += jobs->batch_size) {
        size_t size = jobs->batch_size = size_of_batch(jobs, first);
        char *memory = calloc(size + 1, jobs->slot_size + 1);
        if (!memory)
            return false;
        batch w = {.jobs = jobs,
                   .first = first,
                   .slots = memory,
                   .states = (uint8_t *)memory + size * jobs->slot_size,
                   .lock = PTHREAD_MUTEX_INITIALIZER};
        jobs_run(jobs->workers, size, run_and_finish, &w);
        pthread_mutex_destroy(&w.lock);
        free(memory);
    }
    return true;
}
