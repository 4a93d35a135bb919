#include "cli/batch/row_columns.h"

/* Puts the field after that many of the library's columns, and after the fields so far. */
typedef struct {
    const mlp_column *field;
    size_t after;
} placement;

typedef struct {
    placement items[MAX_FIELDS];
    size_t count;
} placements;

static void place_once(placements *p, const mlp_column *field, size_t after) {
    for (size_t i = 0; i < p->count; i++)
        if (p->items[i].field == field)
            return;
    p->items[p->count++] = (placement){field, after};
}

/* Takes the fields out of the list, and chooses the columns that the rest names. */
static bool choose_others(row_format *f, const char *list, const mlp_options *options,
                          placements *p, mlp_error *error) {
    if (!list || f->fields->count == 0)
        return column_list_choose(&f->columns, list, options, error);
    text others = {0};
    size_t names = 0;
    for (word name; list_next(&list, &name);) {
        const mlp_column *field = path_template_column(f->fields, name);
        size_t after = 0;
        if (field && names > 0)
            mlp_columns_choose(text_string(&others), options, NULL, &after, NULL);
        if (field)
            place_once(p, field, after);
        else
            text_format(&others, "%s%.*s", names++ ? "," : "", name.size, name.start);
    }
    const bool ok =
        others.has_failed
            ? fail_memory(error)
            : names == 0 || column_list_choose(&f->columns, text_string(&others), options, error);
    text_free(&others);
    return ok;
}

bool row_columns_choose(row_format *f, const char *list, const mlp_options *options,
                        mlp_error *error) {
    placements p = {0};
    column_list *columns = &f->columns;
    if (!choose_others(f, list, options, &p, error))
        return false;
    for (int i = 0; i < f->fields->count; i++)
        place_once(&p, &f->fields->columns[i], columns->count);
    const size_t count = columns->count + p.count;
    if (!array_reserve(columns, count) || !array_reserve(&f->read, count))
        return fail_memory(error);
    for (size_t i = 0; i < p.count; i++) {
        if (column_list_has(columns, p.items[i].field->name))
            return fail(error, MLP_ERROR_ARGUMENT,
                        "the rows already have a column %s; give that field another name",
                        p.items[i].field->name);
        for (size_t k = columns->count++; k > p.items[i].after + i; k--)
            columns->items[k] = columns->items[k - 1];
        columns->items[p.items[i].after + i] = p.items[i].field;
    }
    const mlp_column *file;
    if (mlp_columns_choose("file", options, &file, &(size_t){0}, error) != MLP_OK)
        return false;
    for (size_t i = 0; i < count; i++)
        f->read.items[i] = field_index(columns->items[i]) < 0 ? columns->items[i] : file;
    f->read.count = count;
    return true;
}
