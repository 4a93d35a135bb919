/* Jobs that run side by side, and are finished one at a time in their order. Whoever ends the first
 * unfinished job finishes it, and those that were waiting behind it. They go in batches, which
 * bounds how much can be waiting behind a slow one. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct in_order {
    size_t count;
    int workers;
    size_t slot_size; /* each job has a zeroed slot of that many bytes, until it is finished */
    double (*share_of_batch)(void *context, size_t job);
    void (*run)(void *context, size_t job, void *slot);
    void (*finish)(void *context, size_t job, void *slot); /* of every job that ran */
    void *context;

    atomic_size_t first_unfinished;
    atomic_bool is_stopped; /* once the caller sets this, no more jobs start */
    size_t batch_size;
} in_order;

/* Returns false if memory ran out. */
bool in_order_run(in_order *jobs);
