#include "binding.h"

#include "folders/companion_path.h"
#include "folders/folder_scan.h"
#include "source.h"

static bool add_warning(void *warnings, input_warning kind, const char *path, const char *message) {
    return list_give(warnings, Py_BuildValue("iyN", kind, path, text_of(message)));
}

static PyObject *input_to_python(const input_list *list, const input *in) {
    PyObject *slices = PyList_New(0);
    for (size_t i = 0; slices && in->slices && in->slices[i]; i++)
        if (!list_give(slices, PyBytes_FromString(in->slices[i])))
            Py_CLEAR(slices);
    mlp_error error;
    name_part name = input_companion_name(in, list->patterns, list->pattern_count);
    return Py_BuildValue("yNNN", in->path, PyBytes_FromStringAndSize(name.start, name.size), slices,
                         text_of(input_check(in, &error) ? "" : error.message));
}

static PyObject *find_inputs(input_list *list, const char *path) {
    if (!folder_scan(list, path))
        return PyErr_Occurred() ? NULL : PyErr_NoMemory();
    PyObject *found = PyList_New(0);
    for (size_t i = 0; found && i < list->inputs.count; i++)
        if (!list_give(found, input_to_python(list, &list->inputs.items[i])))
            Py_CLEAR(found);
    return found;
}

PyObject *core_inputs(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *path;
    PyObject *given, *warnings;
    int joins_slices;
    if (!PyArg_ParseTuple(arguments, "yO!pO!", &path, &PyList_Type, &given, &joins_slices,
                          &PyList_Type, &warnings))
        return NULL;
    ARRAY(const char *) patterns = {0};
    bool ok = true;
    for (Py_ssize_t i = 0; ok && i < PyList_Size(given); i++) {
        const char *pattern = PyBytes_AsString(PyList_GetItem(given, i));
        ok = pattern && (array_push(&patterns, pattern) || PyErr_NoMemory());
    }
    input_list list = {.patterns = patterns.items,
                       .pattern_count = patterns.count,
                       .joins_slices = joins_slices,
                       .warn = add_warning,
                       .warn_context = warnings};
    PyObject *found = ok ? find_inputs(&list, path) : NULL;
    input_list_free(&list);
    free(patterns.items);
    return found;
}

PyObject *core_companion(PyObject *module, PyObject *arguments) {
    const char *pattern, *mask, *name;
    char path[PATH_SIZE];
    mlp_error error;
    if (!PyArg_ParseTuple(arguments, "yyy", &pattern, &mask, &name))
        return NULL;
    if (companion_path_find(pattern, mask, (name_part){name, (int)strlen(name)}, path, &error))
        return PyBytes_FromString(path);
    error_prefix(&error, path);
    return raise_failure(module, &error, 0);
}

static PyObject *shape_of(PyObject *module, source *s) {
    mlp_error error;
    if (!source_open(s, &error))
        return raise_failure(module, &error, 0);
    mlp_box frame = mlp_image_frame(s->image, 0);
    return Py_BuildValue("nii", (Py_ssize_t)mlp_image_page_count(s->image), frame.height,
                         frame.width);
}

PyObject *core_shape(PyObject *module, PyObject *file) {
    source s;
    PyObject *shape = source_read(&s, file, NULL) ? shape_of(module, &s) : NULL;
    source_free(&s);
    return shape;
}
