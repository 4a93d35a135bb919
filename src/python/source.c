#include "source.h"

#include "base/bytes.h"

static const struct {
    const char *name; /* as NumPy spells it */
    mlp_sample_type type;
} TYPES[] = {{"b1", MLP_BOOLEAN}, {"u1", MLP_UINT8},   {"u2", MLP_UINT16},  {"u4", MLP_UINT32},
             {"u8", MLP_UINT64},  {"i1", MLP_INT8},    {"i2", MLP_INT16},   {"i4", MLP_INT32},
             {"i8", MLP_INT64},   {"f2", MLP_FLOAT16}, {"f4", MLP_FLOAT32}, {"f8", MLP_FLOAT64}};

static mlp_band band_in(const Py_buffer *array, size_t page, int32_t y) {
    int down = array->ndim - 2;
    const char *pixels = (const char *)array->buf + y * array->strides[down];
    for (int axis = down - 1; axis >= 0; page /= (size_t)array->shape[axis--])
        pixels += (Py_ssize_t)(page % (size_t)array->shape[axis]) * array->strides[axis];
    return (mlp_band){pixels, array->strides[down], array->strides[down + 1]};
}

static bool point_into_array(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    (void)rows;
    *band = band_in(&((const source *)context)->array, page, y);
    return true;
}

typedef struct {
    const source *source;
    size_t page;
    int32_t y, rows;
    Py_buffer *view;
} band_request;

static bool slice_band(void *context) {
    band_request *r = context;
    Py_buffer *view = PyMem_Malloc(sizeof *view);
    PyObject *array = view ? PyObject_CallFunction(r->source->read_band, "nii", (Py_ssize_t)r->page,
                                                   r->y, r->rows)
                           : PyErr_NoMemory();
    if (array && PyObject_GetBuffer(array, view, PyBUF_STRIDES) == 0)
        r->view = view;
    else
        PyMem_Free(view);
    Py_XDECREF(array);
    return r->view;
}

static bool call_for_band(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    band_request r = {.source = context, .page = page, .y = y, .rows = rows};
    if (!r.source->worker->has_exception)
        worker_ask(r.source->worker, slice_band, &r);
    if (!r.view)
        return false;
    *band = band_in(r.view, 0, 0);
    band->handle = r.view;
    return true;
}

static bool drop_view(void *view) {
    PyBuffer_Release(view);
    PyMem_Free(view);
    return true;
}

static void release_band(void *context, const mlp_band *band) {
    worker_ask(((const source *)context)->worker, drop_view, band->handle);
}

static bool find_type(const char *name, mlp_sample_type *type) {
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        *type = TYPES[i].type;
        if (strcmp(name, TYPES[i].name) == 0)
            return true;
    }
    PyErr_Format(PyExc_TypeError, "samples of type %s cannot be measured", name);
    return false;
}

static bool read_pixels(source *s, PyObject *given) {
    mlp_band_source *b = &s->bands;
    PyObject *content;
    const char *type;
    int is_swapped, slices_first;
    Py_ssize_t pages, channels, slices;
    if (!PyArg_ParseTuple(given, "Ospniii(nnp)(dddz)", &content, &type, &is_swapped, &pages,
                          &b->height, &b->width, &b->band_height, &channels, &slices, &slices_first,
                          &b->pixel_width, &b->pixel_height, &b->pixel_depth, &b->unit) ||
        !find_type(type, &b->type))
        return false;
    b->is_swapped = is_swapped;
    b->pages = (size_t)pages;
    b->channels = (size_t)channels;
    b->slices = (size_t)slices;
    b->slices_first = slices_first;
    if (b->band_height == 0)
        return PyObject_GetBuffer(content, &s->array, PyBUF_STRIDES) == 0;
    s->read_band = content;
    b->read = call_for_band;
    b->release = release_band;
    return true;
}

/* An array of two dimensions tells all that there is to know of it. */
static bool read_array(source *s, PyObject *array) {
    if (PyObject_GetBuffer(array, &s->array, PyBUF_RECORDS_RO) != 0)
        return false;
    const char *format = s->array.format, letter = format[strlen(format) - 1];
    const char *kind = letter == '?' ? "b" : strchr("efd", letter) ? "f" : letter < 'a' ? "u" : "i";
    s->bands.is_swapped = *format == (HOST_IS_BIG_ENDIAN ? '<' : '>');
    s->bands.pages = 1;
    s->bands.height = (int32_t)s->array.shape[0];
    s->bands.width = (int32_t)s->array.shape[1];
    return find_type((char[]){*kind, (char)('0' + s->array.itemsize), '\0'}, &s->bands.type);
}

static bool read_slices(source *s, PyObject *paths) {
    for (Py_ssize_t i = 0; i < PyList_Size(paths); i++) {
        const char *path = PyBytes_AsString(PyList_GetItem(paths, i));
        if (!path || !(array_push(&s->slices, path) || PyErr_NoMemory()))
            return false;
    }
    return true;
}

bool source_read(source *s, PyObject *given, worker *w) {
    *s = (source){.bands = {sizeof s->bands, .read = point_into_array, .context = s}, .worker = w};
    if (given == Py_None)
        return true;
    if (!PyTuple_Check(given))
        return read_array(s, given);
    if (PyTuple_Size(given) == 1)
        return read_slices(s, PyTuple_GetItem(given, 0));
    if (PyTuple_Size(given) != 2)
        return read_pixels(s, given);
    int splits_channels = 0;
    bool ok = PyArg_ParseTuple(given, "yp", &s->path, &splits_channels);
    s->splits_channels = splits_channels;
    return ok;
}

bool source_open(source *s, mlp_error *error) {
    mlp_image **image = &s->image;
    if (s->slices.count > 0)
        return mlp_image_open_slices(s->slices.items, s->slices.count, image, error) == MLP_OK;
    if (s->path)
        return mlp_image_open(s->path, image, error) == MLP_OK &&
               (!s->splits_channels || mlp_image_split_channels(*image, error) == MLP_OK);
    return s->bands.pages == 0 || s->bands.width == 0 || s->bands.height == 0 ||
           mlp_image_from_bands(&s->bands, image, error) == MLP_OK;
}

void source_free(source *s) {
    mlp_image_free(s->image);
    PyBuffer_Release(&s->array);
    free(s->slices.items);
}
