#include "table.h"

#include "base/number.h"

enum { ROWS_PER_READ = 512 };

bool table_choose(table *t, const mlp_options *options, mlp_error *error) {
    size_t capacity;
    if (mlp_columns_choose(options->columns, options, NULL, &capacity, error) != MLP_OK)
        return false;
    t->chosen = calloc(capacity, sizeof(const mlp_column *));
    t->columns = calloc(capacity, sizeof *t->columns);
    if (!t->chosen || !t->columns)
        return fail_memory(error);
    if (mlp_columns_choose(options->columns, options, t->chosen, &t->column_count, error) != MLP_OK)
        return false;
    for (size_t i = 0; i < t->column_count; i++)
        t->columns[i].kind = t->chosen[i]->type == MLP_COLUMN_REAL ? MLP_REAL : MLP_SIGNED;
    return true;
}

static mlp_value as_real(mlp_value v) {
    return (mlp_value){MLP_REAL, .as.real = value_as_real(v)};
}

/* Below 2^63, both kinds of whole number have the same bits. */
static bool fits(mlp_value v, mlp_value_kind kind) {
    return kind == MLP_REAL || v.kind == kind ||
           ((v.kind == MLP_SIGNED || v.kind == MLP_UNSIGNED) && v.as.i >= 0);
}

static void widen(table_column *c, mlp_value_kind kind) {
    for (size_t i = 0; i < c->numbers.count; i++)
        kind = fits((mlp_value){c->kind, .as.u = c->numbers.items[i]}, kind) ? kind : MLP_REAL;
    for (size_t i = 0; kind == MLP_REAL && i < c->numbers.count; i++)
        c->numbers.items[i] = as_real((mlp_value){c->kind, .as.u = c->numbers.items[i]}).as.u;
    c->kind = kind;
}

static bool add_cells(table_column *c, const mlp_value *cells, size_t stride, size_t count) {
    if (!array_reserve(&c->numbers, c->numbers.count + count))
        return false;
    for (size_t i = 0; i < count; i++) {
        mlp_value v = cells[i * stride];
        if (!fits(v, c->kind))
            widen(c, v.kind == MLP_NO_VALUE ? MLP_REAL : v.kind);
        c->numbers.items[c->numbers.count++] = (c->kind == MLP_REAL ? as_real(v) : v).as.u;
    }
    return true;
}

static bool is_text(const mlp_column *c) {
    return c->type == MLP_COLUMN_FILE || c->type == MLP_COLUMN_UNIT;
}

bool table_add(table *t, const mlp_result *result, mlp_per per, mlp_error *error) {
    size_t rows = t->column_count ? mlp_result_row_count(result, per) : 0;
    if (!array_reserve(&t->cells, MIN(rows, ROWS_PER_READ) * t->column_count))
        return fail_memory(error);
    for (size_t first = 0; first < rows; first += ROWS_PER_READ) {
        size_t count = MIN(rows - first, ROWS_PER_READ);
        if (mlp_result_cells(result, per, t->chosen, t->column_count, first, count, t->cells.items,
                             error) != MLP_OK)
            return false;
        for (size_t i = 0; i < t->column_count; i++)
            if (!is_text(t->chosen[i]) &&
                !add_cells(&t->columns[i], t->cells.items + i, t->column_count, count))
                return fail_memory(error);
    }
    return true;
}

void table_free(table *t) {
    for (size_t i = 0; i < t->column_count; i++)
        free(t->columns[i].numbers.items);
    free(t->columns);
    free(t->chosen);
    free(t->cells.items);
}

static const char *type_name(const mlp_column *chosen, mlp_value_kind kind) {
    if (is_text(chosen))
        return chosen->type == MLP_COLUMN_FILE ? "file" : "unit";
    if (chosen->type == MLP_COLUMN_FLAG)
        return "flag";
    return kind == MLP_REAL ? "f8" : kind == MLP_SIGNED ? "i8" : "u8";
}

PyObject *table_to_python(const table *t) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < t->column_count; i++) {
        const table_column *c = &t->columns[i];
        if (!list_give(list, Py_BuildValue(
                                 "ssN", t->chosen[i]->name, type_name(t->chosen[i], c->kind),
                                 bytes_of(c->numbers.items, c->numbers.count * sizeof(uint64_t)))))
            Py_CLEAR(list);
    }
    return list;
}
