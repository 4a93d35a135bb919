/*
 * Runs the library without the GIL, and calls into Python only on the thread that called us.
 *
 * Other threads must not: the caller may hold a lock that they would wait for, as within h5py's
 * visititems, and Python ends any thread that asks for the GIL while it shuts down. So long work
 * goes to a thread of its own, and the caller's stays free to run errands and to hear Ctrl-C.
 */
#pragma once

#include "binding.h"

#include <pthread.h>
#include <stdatomic.h>

/* Is run with the GIL. False with an exception. */
typedef bool errand(void *context);

/* It must not lie on the caller's stack, which can go before the work ends. */
typedef struct watch {
    void (*work)(void *context, bool may_use_threads);
    void *context;
    PyObject *progress; /* NULL, or called with the share that is done */
    _Atomic double share;

    pthread_t caller;
    PyThreadState *state;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    errand *errand; /* the one that is waiting or being run */
    void *errand_context;
    uint64_t errands_done;
    bool is_done;

    atomic_bool has_exception;
    PyObject *type, *value, *traceback;
} watch;

/* Runs the work. Short work that has no errands stays on this thread. False with an exception, if
 * there was Ctrl-C or an errand failed. */
bool watch_run(watch *w, bool is_short);

/* From any thread of the work. Waits for the errand, and is false after any exception. */
bool watch_ask(watch *w, errand *wanted, void *context);

/* For mlp_options.must_stop. */
bool watch_must_stop(void *context);
