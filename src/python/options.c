#include "binding.h"

#include "base/number.h"

typedef enum { FIELD_INT, FIELD_COUNT, FIELD_REAL, FIELD_FLAG, FIELD_TEXT, FIELD_VALUE } field_type;

#define FIELD(name, type)                                                                          \
    { #name, offsetof(mlp_options, name), type }

static const struct field {
    const char *name;
    size_t offset;
    field_type type;
} FIELDS[] = {
    FIELD(connectivity, FIELD_INT),
    FIELD(levels, FIELD_INT),
    FIELD(method, FIELD_INT),
    FIELD(threads, FIELD_INT),
    FIELD(pixel_width, FIELD_REAL),
    FIELD(pixel_height, FIELD_REAL),
    FIELD(use_dpi, FIELD_FLAG),
    FIELD(unit, FIELD_TEXT),
    FIELD(background, FIELD_VALUE),
    FIELD(cut, FIELD_INT),
    FIELD(threshold, FIELD_REAL),
    FIELD(invert, FIELD_FLAG),
    FIELD(labels, FIELD_FLAG),
    FIELD(min_pixels, FIELD_COUNT),
    FIELD(exclude_border, FIELD_FLAG),
    FIELD(fill_holes, FIELD_FLAG),
    FIELD(per, FIELD_INT),
    FIELD(columns, FIELD_TEXT),
    FIELD(where, FIELD_TEXT),
    FIELD(smooth, FIELD_REAL),
    FIELD(smooth_unit, FIELD_TEXT),
    FIELD(select, FIELD_TEXT),
    FIELD(whole_labels, FIELD_FLAG),
    FIELD(close_gaps, FIELD_REAL),
    FIELD(keep_nan, FIELD_FLAG),
    FIELD(volume, FIELD_FLAG),
    FIELD(pixel_depth, FIELD_REAL),
};

static mlp_value value_of(PyObject *number) {
    mlp_value named = {MLP_NO_VALUE};
    if (PyUnicode_Check(number)) {
        const char *text = PyUnicode_AsUTF8AndSize(number, NULL);
        if (text && !value_or_colour_parse(text, &named))
            PyErr_Format(PyExc_ValueError, "%R is neither a number nor a colour such as '#ffffff'",
                         number);
        return named;
    }
    if (!PyLong_Check(number))
        return (mlp_value){MLP_REAL, .as.real = PyFloat_AsDouble(number)};
    if (PyLong_AsDouble(number) < 0)
        return (mlp_value){MLP_SIGNED, .as.i = PyLong_AsLongLong(number)};
    return (mlp_value){MLP_UNSIGNED, .as.u = PyLong_AsUnsignedLongLong(number)};
}

static bool read_field(void *place, field_type type, PyObject *value) {
    switch (type) {
    case FIELD_INT:
        return PyArg_Parse(value, "i", place);
    case FIELD_COUNT:
        return PyArg_Parse(value, "K", place);
    case FIELD_REAL:
        return PyArg_Parse(value, "d", place);
    case FIELD_TEXT:
        return PyArg_Parse(value, "s", place);
    case FIELD_FLAG:
        *(bool *)place = PyObject_IsTrue(value) > 0;
        break;
    case FIELD_VALUE:
        *(mlp_value *)place = value_of(value);
        break;
    }
    return !PyErr_Occurred();
}

bool options_read(mlp_options *options, PyObject *given) {
    *options = (mlp_options)MLP_OPTIONS_INIT;
    PyObject *name, *value;
    for (Py_ssize_t at = 0; PyDict_Next(given, &at, &name, &value);) {
        const char *text = PyUnicode_AsUTF8AndSize(name, NULL);
        if (!text)
            return false;
        const struct field *f = FIELDS;
        while (f < FIELDS + COUNT_OF(FIELDS) && (*text != *f->name || strcmp(text, f->name) != 0))
            f++;
        if (f == FIELDS + COUNT_OF(FIELDS))
            return PyErr_Format(PyExc_TypeError, "the library has no option %R", name);
        if (!read_field((char *)options + f->offset, f->type, value))
            return false;
    }
    return true;
}
