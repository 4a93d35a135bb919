#include "columns/choice.h"

#include <stdio.h>

#include "base/spelling.h"
#include "columns/aliases.h"

static const char *const ROW_NAMES[] = {"object", "label", "image", "contact"};

static column_table table_of(bool is_volume) {
    return is_volume ? VOLUME_COLUMNS : PAGE_COLUMNS;
}

static const column *listed_column(word name, column_table table) {
    for (const column *c = table.items; c < table.items + table.count; c++)
        if (word_is(name, c->shown.name))
            return c;
    return NULL;
}

/* NULL if there is none. */
static const column *column_named(word name, bool is_volume) {
    const column *c = listed_column(name, table_of(is_volume));
    if (c)
        return c;
    int size = name.size, channel = 0;
    for (int unit = 1;
         size > 0 && unit <= 100 && name.start[size - 1] >= '0' && name.start[size - 1] <= '9';
         unit *= 10)
        channel += unit * (name.start[--size] - '0');
    if (size < 3 || strncmp(name.start + size - 2, "_c", 2) != 0 || channel < 1 ||
        channel > MLP_MAX_CHANNELS)
        return NULL;
    c = listed_column((word){name.start, size - 2}, table_of(is_volume));
    return c && c->needs & NEED_INTENSITY ? column_of_channel(c, channel) : NULL;
}

static bool has_name_or_group(column_table table, word name) {
    for (const column *c = table.items; c < table.items + table.count; c++)
        if (word_is(name, c->shown.name) || word_is(name, c->shown.group))
            return true;
    return false;
}

static bool refuse_name(word name, bool is_volume, bool may_be_group, mlp_error *error) {
    int size = MIN(name.size, 100);
    const column_table table = table_of(is_volume);
    if (has_name_or_group(table_of(!is_volume), name) && !has_name_or_group(table, name))
        return is_volume ? fail(error, MLP_ERROR_ARGUMENT,
                                "%.*s is not supported for volumes; leave it out, or leave out %s",
                                size, name.start, NAME_OF(VOLUME))
                         : fail(error, MLP_ERROR_ARGUMENT, "%.*s is a column of volumes; add %s",
                                size, name.start, NAME_OF(VOLUME));
    const word bare = column_without_prefix(name);
    spelling guess = {bare.start, (size_t)bare.size};
    for (const column *c = table.items; c < table.items + table.count; c++) {
        spelling_try(&guess, c->shown.name);
        if (may_be_group)
            spelling_try(&guess, c->shown.group);
    }
    if (may_be_group)
        spelling_try(&guess, "all");
    const char *alias = column_alias_of(bare);
    if (!alias && !spelling_is_slip(&guess))
        return fail(
            error, MLP_ERROR_ARGUMENT,
            "there is no column '%.*s'; the command `mlp-length --list-columns` describes them",
            size, name.start);
    return fail(error, MLP_ERROR_ARGUMENT, "there is no column '%.*s'; did you mean %s?", size,
                name.start, alias ? alias : guess.nearest);
}

static bool refuse_without_intensity(const char *name, mlp_error *error) {
    return fail(error, MLP_ERROR_ARGUMENT, "%s needs an image to take the values from; give %s",
                name, NAME_WITH(INTENSITY, "IMAGE"));
}

static bool check_channel(const column *c, column_scope scope, mlp_error *error) {
    if (c->needs & NEED_INTENSITY && scope.channels == 0)
        return refuse_without_intensity(c->shown.name, error);
    return c->shown.channel <= scope.channels ||
           fail(error, MLP_ERROR_ARGUMENT,
                "there is no column %s, because the intensity image has %d channel%s",
                c->shown.name, scope.channels, scope.channels == 1 ? "" : "s");
}

static bool check_offered(const column *c, column_scope scope, mlp_error *error) {
    if (column_is_offered(c, scope.per))
        return true;
    if (scope.is_volume && strcmp(c->shown.name, "area") == 0)
        return fail(
            error, MLP_ERROR_ARGUMENT,
            "in a volume, only %s has the column area; for objects, use volume or surface_area",
            NAME_WITH(PER, "contact"));
    return fail(error, MLP_ERROR_ARGUMENT, "%s has no column %s; use %s",
                NAME_WITH(PER, "%s", ROW_NAMES[scope.per]), c->shown.name,
                NAME_WITH(PER, "%s", ROW_NAMES[__builtin_ctz(c->shown.offered)]));
}

static bool stands_for_several(const column *c, column_scope scope) {
    return c->needs & NEED_INTENSITY && c->shown.channel == 0 && scope.channels > 1;
}

const column *column_for_rows(word name, column_scope scope, mlp_error *error) {
    const column *c = column_named(name, scope.is_volume);
    if (!c) {
        refuse_name(name, scope.is_volume, false, error);
        return NULL;
    }
    bool ok = check_channel(c, scope, error) && check_offered(c, scope, error);
    if (ok && stands_for_several(c, scope))
        ok = fail(error, MLP_ERROR_ARGUMENT,
                  "the intensity image has %d channels; name one, as in %s_c1", scope.channels,
                  c->shown.name);
    return ok ? c : NULL;
}

void choice_add(column_choice *chosen, const column *c) {
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->items[i] == c)
            return;
    chosen->items[chosen->count++] = c;
}

static void add_each_channel(column_choice *chosen, const column *c, column_scope scope) {
    if (!stands_for_several(c, scope))
        choice_add(chosen, c);
    for (int channel = 1; stands_for_several(c, scope) && channel <= scope.channels; channel++)
        choice_add(chosen, column_of_channel(c, channel));
}

/* Returns whether there is such a group. */
static bool add_group(column_choice *chosen, word name, const mlp_options *options) {
    bool is_all = word_is(name, "all"), is_default = word_is(name, "default"), exists = is_all;
    const column_table table = table_of(options->volume);
    for (const column *c = table.items; c < table.items + table.count; c++) {
        if (!is_all && !word_is(name, c->shown.group))
            continue;
        exists = true;
        unsigned rows = is_default ? c->by_default : c->shown.offered;
        if (rows >> options->per & 1 && c->shown.level < options->levels &&
            (!(c->needs & NEED_INTENSITY) || options->intensity_channels > 0))
            add_each_channel(chosen, c, column_scope_of(options));
    }
    return exists;
}

static bool add_name(column_choice *chosen, word name, const mlp_options *options, bool is_strict,
                     mlp_error *error) {
    const column_scope scope = column_scope_of(options);
    if (word_is(name, "intensity") && scope.channels == 0)
        return refuse_without_intensity("the group intensity", error);
    const column *c = column_named(name, scope.is_volume);
    if (!c)
        return add_group(chosen, name, options) || refuse_name(name, scope.is_volume, true, error);
    if (!check_channel(c, scope, error) || (is_strict && !check_offered(c, scope, error)))
        return false;
    add_each_channel(chosen, c, scope);
    return true;
}

bool choice_add_list(column_choice *chosen, const char *list, const mlp_options *options,
                     bool is_strict, mlp_error *error) {
    if (!list)
        list = options->intensity_channels > 0 ? "default,intensity" : "default";
    word name;
    for (const char *cursor = list; list_next(&cursor, &name);) {
        if (name.size == 0)
            return fail(error, MLP_ERROR_ARGUMENT,
                        "a name is missing from the column list '%.200s'; write a list such as "
                        "area,perimeter",
                        list);
        if (!add_name(chosen, name, options, is_strict, error))
            return false;
    }
    return chosen->count > 0 || !is_strict ||
           fail(error, MLP_ERROR_ARGUMENT,
                "%s has none of the columns '%.200s'; choose other columns, or another kind of row",
                NAME_WITH(PER, "%s", ROW_NAMES[options->per]), list);
}
