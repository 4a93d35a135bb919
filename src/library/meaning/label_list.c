#include "meaning/label_list.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/word.h"

static bool parse_label(const char *text, mlp_value *label) {
    return value_or_colour_parse(text, label) && !isnan(value_as_real(*label));
}

static mlp_value as_stored(mlp_value value, const pixel_format *f) {
    if (f && f->kind == PIXEL_REAL && value.kind != MLP_COLOUR &&
        label_of_value(f, value, &value.as.u))
        value.kind = MLP_REAL;
    return value;
}

bool label_list_add(label_list *list, mlp_value first, mlp_value last, const pixel_format *f) {
    /* In 0x000001-0xffffff both ends are colours, and in 1-0xffffff neither is. */
    if ((first.kind == MLP_COLOUR) != (last.kind == MLP_COLOUR))
        (first.kind == MLP_COLOUR ? &first : &last)->kind = MLP_UNSIGNED;
    label_range range = {as_stored(first, f), as_stored(last, f), .as_written = first};
    return array_push(list, range);
}

static int compare_labels(mlp_value a, mlp_value b) {
    int order = (a.kind == MLP_COLOUR) - (b.kind == MLP_COLOUR);
    return order ? order : value_compare(a, b);
}

/* A dash may be a sign too, so each is tried as the one between the two ends. */
static bool parse_range(word item, label_range *range) {
    char text[100];
    if (snprintf(text, sizeof text, "%.*s", item.size, item.start) >= (int)sizeof text)
        return false;
    if (parse_label(text, &range->first)) {
        range->last = range->first;
        return true;
    }
    for (char *dash = text; *dash && (dash = strchr(dash + 1, '-')); *dash = '-') {
        *dash = '\0';
        if (parse_label(text, &range->first) && parse_label(dash + 1, &range->last))
            return value_compare(range->first, range->last) <= 0;
    }
    return false;
}

static int compare_ranges(const void *a, const void *b) {
    return compare_labels(((const label_range *)a)->first, ((const label_range *)b)->first);
}

bool label_list_parse(label_list *list, const char *text, const pixel_format *f, mlp_error *error) {
    label_range range;
    for (word item; list_next(&text, &item);) {
        if (!parse_range(item, &range))
            return fail(error, MLP_ERROR_ARGUMENT,
                        "%s takes labels and ranges from low to high, such as 2,5-9 or 0xff0000; "
                        "not '%.*s'",
                        NAME_OF(SELECT), MIN(item.size, 100), item.start);
        if (!label_list_add(list, range.first, range.last, f))
            return fail_memory(error);
    }
    if (list->count < 2)
        return true;
    qsort(list->items, list->count, sizeof *list->items, compare_ranges);
    label_range *kept = list->items;
    for (const label_range *next = kept + 1; next < list->items + list->count; next++) {
        if (compare_labels(next->first, kept->last) > 0)
            *++kept = *next;
        else if (value_compare(next->last, kept->last) > 0)
            kept->last = next->last;
    }
    list->count = (size_t)(kept + 1 - list->items);
    return true;
}

label_range *label_list_find(const label_list *list, mlp_value label) {
    size_t low = 0, high = list->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_labels(list->items[middle].last, label) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool holds = low < list->count && compare_labels(list->items[low].first, label) <= 0;
    return holds ? &list->items[low] : NULL;
}

bool label_list_find_code(const label_list *list, const pixel_format *f, uint64_t code,
                          label_range *found[2]) {
    bool has_colours = list->count > 0 && list->items[list->count - 1].last.kind == MLP_COLOUR;
    bool is_a_number = f->kind != PIXEL_REAL || code != CODE_NAN;
    found[0] =
        is_a_number ? label_list_find(list, label_value(f->kind, code_label(f, code))) : NULL;
    found[1] =
        has_colours
            ? label_list_find(list, (mlp_value){MLP_COLOUR, {.u = code_shown_colour(f, code)}})
            : NULL;
    return found[0] || found[1];
}
