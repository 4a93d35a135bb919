#include "worker.h"

/* Taking the GIL may mean waiting for another thread, so it is not done often. */
enum { NANOSECONDS_BETWEEN_LOOKS = 50000000, NANOSECONDS = 1000000000 };

static void run_callback(worker *w, main_callback *wanted, void *context) {
    PyEval_RestoreThread(w->state);
    if (!wanted(context)) {
        if (w->has_exception)
            PyErr_Clear();
        else
            PyErr_Fetch(&w->type, &w->value, &w->traceback);
        w->has_exception = true;
    }
    w->state = PyEval_SaveThread();
}

static bool look_up(void *context) {
    const worker *w = context;
    if (PyErr_CheckSignals() != 0)
        return false;
    if (!w->progress || w->has_exception)
        return true;
    PyObject *answer = PyObject_CallFunction(w->progress, "d", (double)w->share);
    Py_XDECREF(answer);
    return answer;
}

bool worker_ask(worker *w, main_callback *wanted, void *context) {
    if (pthread_equal(pthread_self(), w->caller)) {
        run_callback(w, wanted, context);
        return !w->has_exception;
    }
    pthread_mutex_lock(&w->lock);
    while (w->main_callback)
        pthread_cond_wait(&w->changed, &w->lock);
    w->main_callback = wanted;
    w->callback_context = context;
    pthread_cond_broadcast(&w->changed);
    for (uint64_t before = w->callbacks_done; w->callbacks_done == before;)
        pthread_cond_wait(&w->changed, &w->lock);
    pthread_mutex_unlock(&w->lock);
    return !w->has_exception;
}

static struct timespec time_of_next_look(void) {
    struct timespec t;
    clock_gettime(CLOCK_REALTIME, &t);
    long nanoseconds = t.tv_nsec + NANOSECONDS_BETWEEN_LOOKS;
    return (struct timespec){t.tv_sec + nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS};
}

static void serve(worker *w) {
    struct timespec next_look = time_of_next_look();
    pthread_mutex_lock(&w->lock);
    while (!w->is_done) {
        bool is_due =
            !w->main_callback && pthread_cond_timedwait(&w->changed, &w->lock, &next_look) != 0;
        main_callback *wanted = w->main_callback;
        pthread_mutex_unlock(&w->lock);
        if (wanted)
            run_callback(w, wanted, w->callback_context);
        if (wanted || is_due) {
            run_callback(w, look_up, w);
            next_look = time_of_next_look();
        }
        pthread_mutex_lock(&w->lock);
        if (wanted) {
            w->main_callback = NULL;
            w->callbacks_done++;
            pthread_cond_broadcast(&w->changed);
        }
    }
    pthread_mutex_unlock(&w->lock);
}

static void *work_apart(void *context) {
    worker *w = context;
    w->work(w->context, true);
    pthread_mutex_lock(&w->lock);
    w->is_done = true;
    pthread_cond_broadcast(&w->changed);
    pthread_mutex_unlock(&w->lock);
    return NULL;
}

bool worker_run(worker *w, bool is_short) {
    w->caller = pthread_self();
    w->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    w->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    w->state = PyEval_SaveThread();
    pthread_t thread;
    if (!is_short && pthread_create(&thread, NULL, work_apart, w) == 0) {
        serve(w);
        pthread_join(thread, NULL);
    } else {
        w->work(w->context, is_short);
    }
    pthread_cond_destroy(&w->changed);
    pthread_mutex_destroy(&w->lock);
    PyEval_RestoreThread(w->state);
    if (w->has_exception)
        PyErr_Restore(w->type, w->value, w->traceback);
    return !w->has_exception;
}

bool worker_must_stop(void *context) {
    return ((const worker *)context)->has_exception;
}
