#include "columns/conditions.h"

#include <stdio.h>

#include "base/number.h"

/* A longer operator comes before the operators that it begins with. */
static const struct {
    const char *sign;
    bool passes[3];
} COMPARISONS[] = {{"<=", {1, 1, 0}}, {">=", {0, 1, 1}}, {"!=", {1, 0, 1}}, {"==", {0, 1, 0}},
                   {"<", {1, 0, 0}},  {">", {0, 0, 1}},  {"=", {0, 1, 0}}};

static bool parse_comparison(const char *text, condition *c) {
    text += strspn(text, " \t");
    for (size_t i = 0; i < COUNT_OF(COMPARISONS); i++) {
        size_t size = strlen(COMPARISONS[i].sign);
        if (strncmp(text, COMPARISONS[i].sign, size) != 0)
            continue;
        memcpy(c->passes, COMPARISONS[i].passes, sizeof c->passes);
        return value_parse(text + size + strspn(text + size, " \t"), &c->bound) &&
               !isnan(value_as_real(c->bound));
    }
    return false;
}

static bool parse_condition(word item, column_scope scope, condition *c, mlp_error *error) {
    char text[200];
    bool fits = snprintf(text, sizeof text, "%.*s", item.size, item.start) < (int)sizeof text;
    word name = {text, (int)strcspn(text, "<>=! \t")};
    if (!fits || name.size == 0 || !parse_comparison(text + name.size, c))
        return fail(error, MLP_ERROR_ARGUMENT,
                    "%s takes a column, one of < <= = != >= >, and a number, in quotes, such as "
                    "'area>=50.5'; not '%s'",
                    NAME_OF(WHERE), text);
    c->column = column_for_rows(name, scope, error);
    return c->column &&
           ((c->column->shown.type != MLP_COLUMN_FILE &&
             c->column->shown.type != MLP_COLUMN_UNIT) ||
            fail(error, MLP_ERROR_ARGUMENT, "%s needs a column of numbers, and %s is text",
                 NAME_OF(WHERE), c->column->shown.name));
}

bool conditions_parse(conditions *out, const char *list, column_scope scope, mlp_error *error) {
    out->count = 0;
    for (word item; list_next(&list, &item); out->count++) {
        if (out->count == MAX_CONDITIONS)
            return fail(error, MLP_ERROR_ARGUMENT, "%s takes at most %d conditions", NAME_OF(WHERE),
                        MAX_CONDITIONS);
        if (!parse_condition(item, scope, &out->items[out->count], error))
            return false;
    }
    return true;
}

bool conditions_pass(const conditions *all, const table_row *row) {
    for (const condition *c = all->items; c < all->items + all->count; c++) {
        mlp_value value = column_read(c->column, row);
        if (value.kind == MLP_NO_VALUE || !c->passes[1 + value_compare(value, c->bound)])
            return false;
    }
    return true;
}
