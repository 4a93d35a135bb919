#include "watch.h"

/* Taking the GIL may mean waiting for another thread, so it is not done often. */
static const double SECONDS_BETWEEN_LOOKS = 0.1;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

watch watch_start(void) {
    return (watch){pthread_self(), seconds_now() + SECONDS_BETWEEN_LOOKS};
}

bool watch_must_stop(void *context) {
    watch *w = context;
    if (!w->has_exception && pthread_equal(pthread_self(), w->caller) &&
        seconds_now() > w->next_look) {
        PyGILState_STATE state = PyGILState_Ensure();
        if (PyErr_CheckSignals() != 0)
            watch_keep_exception(w);
        PyGILState_Release(state);
        w->next_look = seconds_now() + SECONDS_BETWEEN_LOOKS;
    }
    return w->has_exception;
}

void watch_keep_exception(watch *w) {
    if (atomic_exchange(&w->has_exception, true))
        PyErr_Clear();
    else
        PyErr_Fetch(&w->type, &w->value, &w->traceback);
}

bool watch_raise(watch *w) {
    if (w->has_exception)
        PyErr_Restore(w->type, w->value, w->traceback);
    return w->has_exception;
}
