#include "image/meaning/label_list.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/word.h"

static bool parse_label(const char *text, const pixel_format *f, mlp_value *label) {
    if (!value_parse(text, label) || isnan(value_as_real(*label)))
        return false;
    if (f && f->kind == PIXEL_REAL)
        label->kind = label_of_value(f, *label, &label->as.u) ? MLP_REAL : MLP_NO_VALUE;
    return true;
}

/* A dash may be a sign too, so each is tried as the one between the two ends. */
static bool parse_range(word item, const pixel_format *f, label_range *range) {
    char text[100];
    if (snprintf(text, sizeof text, "%.*s", item.size, item.start) >= (int)sizeof text)
        return false;
    if (parse_label(text, f, &range->first)) {
        range->last = range->first;
        return true;
    }
    for (char *dash = text; *dash && (dash = strchr(dash + 1, '-')); *dash = '-') {
        *dash = '\0';
        if (parse_label(text, f, &range->first) && parse_label(dash + 1, f, &range->last))
            return value_compare(range->first, range->last) <= 0;
    }
    return false;
}

static int compare_ranges(const void *a, const void *b) {
    return value_compare(((const label_range *)a)->first, ((const label_range *)b)->first);
}

bool label_list_parse(label_list *list, const char *text, const pixel_format *f, mlp_error *error) {
    label_range range;
    for (word item; list_next(&text, &item);) {
        if (!parse_range(item, f, &range))
            return fail(error, MLP_ERROR_ARGUMENT,
                        "--select takes labels and rising ranges, such as 2,5-9 or 0xff0000; not "
                        "'%.*s'",
                        MIN(item.size, 100), item.start);
        if (!array_push(list, range))
            return fail_memory(error);
    }
    if (list->count < 2)
        return true;
    qsort(list->items, list->count, sizeof *list->items, compare_ranges);
    label_range *kept = list->items;
    for (const label_range *next = kept + 1; next < list->items + list->count; next++) {
        if (value_compare(next->first, kept->last) > 0)
            *++kept = *next;
        else if (value_compare(next->last, kept->last) > 0)
            kept->last = next->last;
    }
    list->count = (size_t)(kept + 1 - list->items);
    return true;
}

bool label_list_holds(const label_list *list, mlp_value label) {
    size_t low = 0, high = list->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (value_compare(list->items[middle].last, label) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < list->count && value_compare(list->items[low].first, label) <= 0;
}
