#include "meaning/selection.h"

bool selection_equal(const selection *a, const selection *b) {
    return a->kind == b->kind && a->background == b->background && a->threshold == b->threshold &&
           a->is_inverted == b->is_inverted;
}

pixel_kind selection_label_kind(const selection *s, const pixel_format *f) {
    return selection_is_threshold(s) ? PIXEL_UNSIGNED : f->kind;
}

bool selection_takes(const selection *s, const pixel_format *f, uint64_t code) {
    label_range *found[2];
    if (code_is_masked(f, code))
        return false;
    if (s->kind == SELECT_LISTED)
        return (!code_is_void(f, code) || code_is_no_data(f, code)) &&
               label_list_find_code(s->listed, f, code, found);
    if (code_is_void(f, code))
        return s->is_inverted && s->kind != SELECT_ABOVE_GREY_LEVEL && !code_is_no_data(f, code);
    bool is_object = true;
    if (s->kind == SELECT_ALL_BUT_LABEL)
        is_object = code_label(f, code) != s->background;
    else if (s->kind == SELECT_ALL_BUT_COLOUR)
        is_object = code_shown_colour(f, code) != s->colour;
    else if (selection_is_threshold(s))
        is_object = (s->kind == SELECT_ABOVE_GREY_LEVEL ? code_grey_level : code_opacity)(f, code) >
                    s->threshold;
    return is_object != s->is_inverted;
}

static size_t apply_plainly(uint64_t background, run_row row, span *spans) {
    span *end = spans;
    for (size_t i = 0; i < row.count; i++) {
        const span run = {row.starts[i], row.starts[i + 1], row.codes[i]};
        *end = run;
        end += run.label != background;
    }
    return (size_t)(end - spans);
}

/* A row of two codes: if one is object and the other not, every second run is a span. */
static size_t apply_in_turn(run_row row, size_t first, uint64_t label, span *spans) {
    size_t count = 0;
    for (size_t i = first; i < row.count; i += 2)
        spans[count++] = (span){row.starts[i], row.starts[i + 1], label};
    return count;
}

static uint64_t label_of(const selection *s, const pixel_format *f, uint64_t code) {
    return selection_is_threshold(s) ? 1 : s->is_inverted ? s->background : code_label(f, code);
}

size_t selection_apply(const selection *s, const pixel_format *f, run_row row, bool has_two_codes,
                       span *spans) {
    if (s->kind == SELECT_ALL_BUT_LABEL && !s->is_inverted && format_is_plain(f)) {
        size_t first = row.codes[0] == s->background;
        if (has_two_codes && row.count > 1 && row.codes[!first] == s->background)
            return apply_in_turn(row, first, row.codes[first], spans);
        return apply_plainly(s->background, row, spans);
    }
    if (has_two_codes && row.count > 1) {
        size_t first = !selection_takes(s, f, row.codes[0]);
        if (selection_takes(s, f, row.codes[1]) == first)
            return apply_in_turn(row, first, label_of(s, f, row.codes[first]), spans);
    }
    size_t count = 0;
    for (size_t i = 0; i < row.count; i++) {
        if (!selection_takes(s, f, row.codes[i]))
            continue;
        uint64_t label = label_of(s, f, row.codes[i]);
        if (count > 0 && spans[count - 1].end == row.starts[i] && spans[count - 1].label == label)
            spans[count - 1].end = row.starts[i + 1];
        else
            spans[count++] = (span){row.starts[i], row.starts[i + 1], label};
    }
    return count;
}
