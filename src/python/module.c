/* mlp_length._core: the library's calls, for the package's own use. _core.pyi describes them. */
#include "binding.h"

#include "base/jobs.h"

static PyObject *points_of(const mlp_hull *hull) {
    PyObject *bytes = bytes_of(NULL, hull->count * sizeof(mlp_point));
    for (size_t i = 0; bytes && i < hull->count; i++)
        memcpy(PyByteArray_AsString(bytes) + i * sizeof(mlp_point), &hull->vertices[i].point,
               sizeof(mlp_point));
    return bytes;
}

static PyObject *core_relative_hull(PyObject *module, PyObject *arguments) {
    Py_buffer inner, outer;
    if (!PyArg_ParseTuple(arguments, "y*y*", &inner, &outer))
        return NULL;
    mlp_hull *hull;
    mlp_error error;
    PyThreadState *state = PyEval_SaveThread();
    mlp_status status =
        mlp_relative_hull(inner.buf, (size_t)inner.len / sizeof(mlp_point), outer.buf,
                          (size_t)outer.len / sizeof(mlp_point), &hull, &error);
    PyEval_RestoreThread(state);
    PyBuffer_Release(&inner);
    PyBuffer_Release(&outer);
    PyObject *answer = status == MLP_OK ? points_of(hull) : raise_failure(module, &error, 0);
    mlp_hull_free(hull);
    return answer;
}

static PyObject *core_default_threads(PyObject *module, PyObject *nothing) {
    (void)module, (void)nothing;
    return PyLong_FromLong(jobs_worker_count(0));
}

static PyMethodDef functions[] = {{"options", core_options, METH_NOARGS},
                                  {"check", core_check, METH_O},
                                  {"measure", core_measure, METH_VARARGS},
                                  {"default_threads", core_default_threads, METH_NOARGS},
                                  {"relative_hull", core_relative_hull, METH_VARARGS},
                                  {"inputs", core_inputs, METH_VARARGS},
                                  {"companion", core_companion, METH_VARARGS},
                                  {"label", core_label, METH_VARARGS},
                                  {"shape", core_shape, METH_O},
                                  {"series", core_series, METH_O},
                                  {"series_warning", core_series_warning, METH_O},
                                  {NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "mlp_length._core", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    options_use_keywords();
    PyObject *module = PyModule_Create(&definition);
    PyObject *failure = module ? PyErr_NewException("mlp_length._core.Failure", NULL, NULL) : NULL;
    if (!failure || PyModule_AddObjectRef(module, "Failure", failure) != 0 ||
        PyModule_AddIntMacro(module, MLP_NOTE_SLICES) != 0 ||
        PyModule_AddIntMacro(module, MLP_WARNING_ONE_SLICE) != 0 ||
        PyModule_AddStringConstant(module, "version", mlp_version()) != 0)
        Py_CLEAR(module);
    Py_XDECREF(failure);
    return module;
}
