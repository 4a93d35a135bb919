#include "binding.h"

#include "base/jobs.h"
#include "page_messages.h"
#include "pages/page_loop.h"
#include "rings.h"
#include "source.h"
#include "table.h"

/* Even as noise, so many take only a moment. */
enum { PIXELS_OF_SHORT_WORK = 1 << 20 };

typedef struct {
    worker worker; /* first, because the options' functions are given this */
    source mask, intensity;
    bool has_intensity; /* though it may have no pixels */
    mlp_options options;
    mlp_series *series; /* the caller's, or NULL */
    page_loop pages;

    table table;
    rings rings;
    page_messages page_messages;
    mlp_error error;
} call;

static bool blame_intensity(call *c) {
    if (c->intensity.path)
        error_prefix(&c->error, c->intensity.path);
    return fail_within(&c->error, "the intensity image");
}

static bool open_intensity(call *c) {
    if (!source_open(&c->intensity, &c->error))
        return blame_intensity(c);
    c->options.intensity = c->intensity.image;
    c->options.intensity_channels = (int)MAX(c->intensity.bands.channels, c->has_intensity);
    if (!c->intensity.image ||
        mlp_image_channels(c->intensity.image, c->mask.image, &c->options.intensity_channels,
                           &c->error) == MLP_OK)
        return true;
    return blame_intensity(c);
}

static bool prepare(call *c) {
    if (!source_open(&c->mask, &c->error) || !open_intensity(c) ||
        !table_choose(&c->table, &c->options, &c->error))
        return false;
    return c->mask.image || mlp_options_check(&c->options, &c->error) == MLP_OK;
}

static void note_progress(void *context, double share) {
    ((call *)context)->worker.share = share;
}

static bool take_result(page_job *job, mlp_error *error) {
    call *c = job->loop->context;
    const mlp_result *result = job->result;
    if (!table_add(&c->table, result, c->options.per, error) ||
        !rings_add(&c->rings, result, error))
        return false;
    if (!page_messages_add_page(&c->page_messages, result, c->options.per))
        return fail_memory(error);
    return !c->series || mlp_series_add(c->series, result, error) == MLP_OK;
}

static void measure_pages(void *context, bool may_use_threads) {
    call *c = context;
    if (!c->mask.image)
        return;
    c->options.threads = may_use_threads ? jobs_worker_count(c->options.threads) : 1;
    c->pages = (page_loop){.image = c->mask.image,
                           .options = &c->options,
                           .count = page_loop_count(c->mask.image, &c->options),
                           .context = c,
                           .finish = take_result};
    if (!page_loop_run(&c->pages))
        c->error = c->pages.error;
}

static bool is_short(const call *c) {
    const mlp_image *image = c->mask.image;
    double pixels = 0;
    for (size_t page = 0;
         image && page < mlp_image_page_count(image) && pixels <= PIXELS_OF_SHORT_WORK; page++)
        pixels += (double)mlp_image_frame(image, page).width * mlp_image_frame(image, page).height;
    return pixels <= PIXELS_OF_SHORT_WORK && !c->mask.read_band && !c->intensity.read_band;
}

static PyObject *answer_to(call *c, PyObject *module) {
    c->options.must_stop = worker_must_stop;
    c->options.progress = note_progress;
    c->options.progress_context = c;
    c->worker.work = measure_pages;
    c->worker.context = c;
    /* Opening a file may take a while. */
    bool opens_files = source_is_on_disk(&c->mask) || source_is_on_disk(&c->intensity);
    PyThreadState *state = opens_files ? PyEval_SaveThread() : NULL;
    bool ok = prepare(c);
    if (state)
        PyEval_RestoreThread(state);
    if (ok && !worker_run(&c->worker, is_short(c)))
        return NULL;
    if (!ok || c->error.status != MLP_OK)
        return raise_failure(module, &c->error, c->pages.count > 1 ? c->pages.failed_page + 1 : 0);
    return Py_BuildValue("NNNN", table_to_python(&c->table), page_messages_pages(&c->page_messages),
                         page_messages_notes(&c->page_messages), rings_to_python(&c->rings));
}

PyObject *core_measure(PyObject *module, PyObject *arguments) {
    PyObject *mask, *intensity, *options, *series, *progress, *answer = NULL;
    int kind;
    if (!PyArg_ParseTuple(arguments, "OOO!iOO", &mask, &intensity, &PyDict_Type, &options, &kind,
                          &series, &progress))
        return NULL;
    call *c = calloc(1, sizeof *c);
    if (!c)
        return PyErr_NoMemory();
    c->series = PyCapsule_IsValid(series, NULL) ? PyCapsule_GetPointer(series, NULL) : NULL;
    c->has_intensity = intensity != Py_None;
    c->worker.progress = progress != Py_None ? progress : NULL;
    if (options_read(&c->options, options) && source_read(&c->mask, mask, &c->worker) &&
        source_read(&c->intensity, intensity, &c->worker)) {
        rings_ask_for(&c->rings, kind, &c->options);
        answer = answer_to(c, module);
    }
    source_free(&c->mask);
    source_free(&c->intensity);
    table_free(&c->table);
    rings_free(&c->rings);
    page_messages_free(&c->page_messages);
    free(c);
    return answer;
}
