#include "binding.h"

/* The capsule has no name, since only the package itself passes it. */
static void free_series(PyObject *capsule) {
    mlp_series_free(PyCapsule_GetPointer(capsule, NULL));
}

PyObject *core_series(PyObject *module, PyObject *options) {
    mlp_options read;
    mlp_series *series;
    mlp_error error;
    if (!options_read(&read, options))
        return NULL;
    if (mlp_series_new(&read, &series, &error) != MLP_OK)
        return raise_failure(module, &error, 0);
    PyObject *capsule = PyCapsule_New(series, NULL, free_series);
    if (!capsule)
        mlp_series_free(series);
    return capsule;
}

PyObject *core_series_warning(PyObject *module, PyObject *series) {
    (void)module;
    mlp_series *read = PyCapsule_GetPointer(series, NULL);
    const char *warning = read ? mlp_series_warning(read) : NULL;
    return read ? text_of(warning ? warning : "") : NULL;
}
