#include "numbers.h"

bool numbers_read(numbers *n, PyObject *given, mlp_options *options) {
    options->keep_runs = given != Py_None;
    return given == Py_None ||
           PyObject_GetBuffer(given, &n->array, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE) == 0;
}

static bool write_row(void *context, int32_t z, int32_t y, const mlp_run *runs, size_t count) {
    const numbers *n = context;
    Py_ssize_t row = ((Py_ssize_t)z * n->frame.height + y) * n->frame.width;
    if ((row + n->frame.width) * n->array.itemsize > n->array.len)
        return false;
    for (size_t i = 0; i < count; i++) {
        const mlp_run run = runs[i];
        if (n->array.itemsize == sizeof(uint32_t))
            for (int32_t x = run.start; x < run.end; x++)
                ((uint32_t *)n->array.buf)[row + x] = run.object;
        else
            for (int32_t x = run.start; x < run.end; x++)
                ((uint64_t *)n->array.buf)[row + x] = run.object;
    }
    return true;
}

bool numbers_write(numbers *n, const mlp_result *result, const mlp_image *image, mlp_error *error) {
    n->frame = mlp_result_summary(result)->frame;
    return !n->array.obj || mlp_result_runs(result, image, write_row, n, error) == MLP_OK;
}

void numbers_free(numbers *n) {
    PyBuffer_Release(&n->array);
}
