/* Watches over a call that runs without the GIL, for Ctrl-C and for exceptions on any thread. */
#pragma once

#include "binding.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct watch {
    pthread_t caller;
    double next_look;
    atomic_bool has_exception;
    PyObject *type, *value, *traceback;
} watch;

watch watch_start(void);

/* For mlp_options.must_stop. */
bool watch_must_stop(void *context);

/* Takes the current exception off this thread, and keeps it if it is the first. Needs the GIL. */
void watch_keep_exception(watch *w);

/* Raises the exception that was kept, if any, and is then true. */
bool watch_raise(watch *w);
