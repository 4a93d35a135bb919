#include "measuring.h"

#include "failure.h"
#include "options.h"
#include "rings.h"
#include "source.h"
#include "table.h"

/* Pages go in waves, so that few results are held at a time. */
enum { WAVE_PAGES = 256 };

typedef struct {
    watch watch;
    source source;
    mlp_options options;
    mlp_image *image;
    table table;
    rings rings;
    mlp_error error;
    size_t failed_page; /* from 1, if there are several */
} call;

static bool open_image(call *c) {
    PyThreadState *state = PyEval_SaveThread();
    bool ok = mlp_options_check(&c->options, &c->error) == MLP_OK &&
              table_choose(&c->table, &c->options, &c->error) &&
              source_open(&c->source, &c->image, &c->error);
    PyEval_RestoreThread(state);
    return ok;
}

static bool measure_wave(call *c, size_t first, size_t count, mlp_result **results) {
    PyThreadState *state = PyEval_SaveThread();
    size_t failed;
    bool ok = mlp_measure_pages(c->image, first, count, &c->options, results, &failed, &c->error) ==
              MLP_OK;
    c->failed_page = !ok && mlp_image_page_count(c->image) > 1 ? failed + 1 : 0;
    for (size_t i = 0; ok && i < count; i++)
        ok = table_add(&c->table, results[i], c->options.per, &c->error) &&
             rings_add(&c->rings, results[i], &c->error);
    PyEval_RestoreThread(state);
    return ok;
}

static PyObject *describe_page(const mlp_result *result, mlp_per per) {
    const mlp_summary *s = mlp_result_summary(result);
    PyObject *notes = PyList_New(0);
    for (size_t i = 0; notes && i < s->note_count; i++)
        if (!list_give(notes, Py_BuildValue("iNN", s->note_kinds[i],
                                            PyBool_FromLong(s->notes[i].is_warning),
                                            text_of(s->notes[i].text))))
            Py_CLEAR(notes);
    return notes ? Py_BuildValue("nNN", (Py_ssize_t)mlp_result_row_count(result, per),
                                 text_of(s->unit), notes)
                 : NULL;
}

static bool measure_pages(call *c, PyObject *pages) {
    size_t total = c->image ? mlp_image_page_count(c->image) : 0;
    bool ok = true;
    for (size_t first = 0; ok && first < total; first += WAVE_PAGES) {
        mlp_result *results[WAVE_PAGES];
        size_t count = MIN(total - first, WAVE_PAGES);
        ok = measure_wave(c, first, count, results);
        for (size_t i = 0; i < count; i++) {
            ok = ok && list_give(pages, describe_page(results[i], c->options.per));
            mlp_result_free(results[i]);
        }
    }
    return ok;
}

PyObject *core_measure(PyObject *module, PyObject *arguments) {
    call c = {watch_start()};
    PyObject *pixels, *options;
    int kind;
    if (!PyArg_ParseTuple(arguments, "O!O!i", &PyTuple_Type, &pixels, &PyDict_Type, &options,
                          &kind) ||
        !options_read(&c.options, options) || !source_read(&c.source, pixels, &c.watch))
        return NULL;
    c.options.must_stop = watch_must_stop;
    c.options.progress_context = &c.watch;
    rings_ask_for(&c.rings, kind, &c.options);

    PyObject *pages = PyList_New(0), *answer = NULL;
    bool ok = pages && open_image(&c) && measure_pages(&c, pages);
    if (!watch_raise(&c.watch) && !PyErr_Occurred())
        answer =
            ok ? Py_BuildValue("NON", table_to_python(&c.table), pages, rings_to_python(&c.rings))
               : raise_failure(module, &c.error, c.failed_page);
    Py_XDECREF(pages);
    mlp_image_free(c.image);
    source_free(&c.source);
    table_free(&c.table);
    rings_free(&c.rings);
    return answer;
}
