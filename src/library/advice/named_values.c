#include "advice/named_values.h"

#include <math.h>
#include <string.h>

#include "advice/notes.h"
#include "base/number.h"

/* Naming the usual background changes nothing, so it may well be absent. */
bool named_values_list(label_list *list, const mlp_options *options, const pixel_format *f,
                       mlp_error *error) {
    mlp_value background = options->background;
    if (options->select || options->cut != MLP_CUT_NONE || !(fabs(value_as_real(background)) > 0))
        return label_list_parse(list, options->select, f, error);
    return label_list_add(list, background, background, f) || fail_memory(error);
}

void named_values_look_for(named_values *n, const pixel_format *f, run_row row) {
    for (size_t i = 0; i < row.count; i++) {
        if ((i >= 2 && row.codes[i] == row.codes[i - 2]) || code_is_masked(f, row.codes[i]))
            continue;
        label_range *found[2];
        label_list_find_code(&n->named, f, row.codes[i], found);
        for (int k = 0; k < 2; k++) {
            if (found[k] && !found[k]->is_seen) {
                found[k]->is_seen = true;
                n->ranges_seen++;
            }
        }
    }
}

static int compare_present(const struct present_value *a, const struct present_value *b) {
    int order = value_compare(a->value, b->value);
    order = order ? order : (a->value.kind == MLP_COLOUR) - (b->value.kind == MLP_COLOUR);
    return order ? order : (a->colour > b->colour) - (a->colour < b->colour);
}

void named_values_add_present(named_values *n, struct present_value added) {
    size_t place = 0;
    while (place < n->present_count && compare_present(&n->present[place], &added) < 0)
        place++;
    if (place < n->present_count && compare_present(&n->present[place], &added) == 0)
        return;
    n->has_more |= n->present_count == MAX_LISTED_CODES;
    if (place == MAX_LISTED_CODES)
        return;
    n->present_count = MIN(n->present_count + 1, MAX_LISTED_CODES);
    memmove(n->present + place + 1, n->present + place,
            (n->present_count - 1 - place) * sizeof added);
    n->present[place] = added;
}

void named_values_end(named_values *n, const pixel_format *f, const value_stats *stats) {
    for (size_t i = 0; n->named.count > 0 && i < stats->code_count; i++)
        if (!code_is_void(f, stats->codes[i]))
            named_values_add_present(
                n, (struct present_value){name_of_label(f, code_label(f, stats->codes[i])),
                                          f->palette_size ? code_shown_colour(f, stats->codes[i])
                                                          : NO_COLOUR});
    n->has_more |= stats->code_count == MAX_LISTED_CODES;
}
