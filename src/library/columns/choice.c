#include "columns/choice.h"

#include "base/spelling.h"

static const char *const ROW_NAMES[] = {"object", "label", "image", "contact"};

static bool word_is(word w, const char *name) {
    return *w.start == *name && strncmp(w.start, name, (size_t)w.size) == 0 && !name[w.size];
}

const column *column_named(word name) {
    const column *c;
    for (size_t i = 0; (c = column_at(i)); i++)
        if (word_is(name, c->shown.name))
            break;
    return c;
}

static const column *known_column(word name, bool may_be_group, mlp_error *error) {
    const column *c = column_named(name);
    if (c)
        return c;
    spelling guess = {name.start, (size_t)name.size};
    for (size_t i = 0; (c = column_at(i)); i++) {
        spelling_try(&guess, c->shown.name);
        if (may_be_group)
            spelling_try(&guess, c->shown.group);
    }
    if (may_be_group)
        spelling_try(&guess, "all");
    error_set(error, MLP_ERROR_ARGUMENT, "there is no column '%.*s'; did you mean %s?",
              MIN(name.size, 100), name.start, guess.nearest);
    return NULL;
}

static bool check_offered(const column *c, mlp_per per, mlp_error *error) {
    return column_is_offered(c, per) ||
           fail(error, MLP_ERROR_ARGUMENT, "--per %s has no column %s; use --per %s",
                ROW_NAMES[per], c->shown.name, ROW_NAMES[__builtin_ctz(c->shown.offered)]);
}

const column *column_for_rows(word name, mlp_per per, mlp_error *error) {
    const column *c = known_column(name, false, error);
    return c && check_offered(c, per, error) ? c : NULL;
}

void choice_add(column_choice *chosen, const column *c) {
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->items[i] == c)
            return;
    chosen->items[chosen->count++] = c;
}

/* Returns whether there is such a group. */
static bool add_group(column_choice *chosen, word name, const mlp_options *options) {
    bool is_all = word_is(name, "all"), is_default = word_is(name, "default"), exists = is_all;
    const column *c;
    for (size_t i = 0; (c = column_at(i)); i++) {
        if (!is_all && !word_is(name, c->shown.group))
            continue;
        exists = true;
        unsigned rows = is_default ? c->by_default : c->shown.offered;
        if (rows >> options->per & 1 && c->shown.level < options->levels)
            choice_add(chosen, c);
    }
    return exists;
}

bool choice_add_list(column_choice *chosen, const char *list, const mlp_options *options,
                     bool is_strict, mlp_error *error) {
    word name;
    for (const char *cursor = list ? list : "default"; list_next(&cursor, &name);) {
        if (name.size == 0)
            return fail(error, MLP_ERROR_ARGUMENT,
                        "a name is missing from the columns '%.200s'; write them as area,perimeter",
                        list);
        const column *c = column_named(name);
        if (!c && add_group(chosen, name, options))
            continue;
        c = c ? c : known_column(name, true, error);
        if (!c || (is_strict && !check_offered(c, options->per, error)))
            return false;
        choice_add(chosen, c);
    }
    return chosen->count > 0 || !is_strict ||
           fail(error, MLP_ERROR_ARGUMENT, "--per %s has none of the columns '%.200s'; name others",
                ROW_NAMES[options->per], list);
}
