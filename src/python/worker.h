/*
 * Runs the library without the GIL, and calls into Python only on the thread that called us.
 *
 * Other threads must not: the caller may hold a lock that they would wait for, as within h5py's
 * visititems, and Python ends any thread that asks for the GIL while it shuts down. So long work
 * goes to a thread of its own, and the caller's stays free to run callbacks and to hear Ctrl-C.
 */
#pragma once

#include "binding.h"

#include <pthread.h>
#include <stdatomic.h>

/* A callback that runs with the GIL. It returns false with an exception set. */
typedef bool main_callback(void *context);

/* A worker must not lie on the caller's stack, which can go before the work ends. */
typedef struct worker {
    void (*work)(void *context, bool may_use_threads);
    void *context;
    PyObject *progress; /* NULL, or called with the share that is done */
    _Atomic double share;

    pthread_t caller;
    PyThreadState *state;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    main_callback *main_callback; /* the one that is waiting or being run */
    void *callback_context;
    uint64_t callbacks_done;
    bool is_done;

    atomic_bool has_exception;
    PyObject *type, *value, *traceback;
} worker;

/* Runs the work. Short work that has no callbacks stays on this thread. Returns false with an
 * exception, if there was Ctrl-C or a callback failed. */
bool worker_run(worker *w, bool is_short);

/* Runs a callback on the caller's thread, and waits for it. Any thread of the work may call this.
 * Returns false after any exception. */
bool worker_ask(worker *w, main_callback *wanted, void *context);

/* For mlp_options.must_stop. */
bool worker_must_stop(void *context);
