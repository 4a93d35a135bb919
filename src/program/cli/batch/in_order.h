/* Jobs that run side by side, and are finished one at a time in their order. Whoever ends the first
 * unfinished job finishes it, and those that were waiting behind it. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct in_order {
    void (*run)(void *context, size_t job);
    void (*finish)(void *context, size_t job);
    void *context;
    atomic_size_t first_unfinished;
} in_order;

/* False if memory ran out, and then nothing has run. */
bool in_order_run(in_order *jobs, int lanes, size_t count);
