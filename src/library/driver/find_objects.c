/* The steps that pages and volumes share, up to the selection of their object pixels. */
#include "driver/passes.h"

/* The values of all slices count, but only the appearance of the busiest. */
static bool choose_selection(scratch *s, const row_source *all, mlp_error *error) {
    page other = {0};
    page *p = s->busiest_page == s->page->index ? s->page : &other;
    const reading read = {p, s->options, &s->values, &s->interpretation};
    bool ok =
        (p == s->page || page_open(p, s->image, s->busiest_page, s->options->threads, error)) &&
        interpret(p, all, s->options, &s->result->listed, &s->values, &s->interpretation, error) &&
        advise_on_values(&read, &s->result->notes, error);
    page_close(&other);
    return ok;
}

bool find_objects(scratch *s, pass_runner *run, const row_source *all, mlp_error *error) {
    mlp_result *r = s->result;
    const pixel_format *format = &s->page->format;
    if (!label_list_parse(&r->listed, s->options->select, format, error) ||
        !named_values_list(&r->named.named, s->options, format, error))
        return false;
    s->busiest_page = s->page->index;
    s->values.skips_texture = s->options->labels;
    r->selection = interpret_guess(s->options, &r->listed, format, &s->values);
    if (!run(s, PASS_GUESS, error) || !choose_selection(s, all, error))
        return false;
    if (s->has_given_up || !selection_equal(&s->interpretation.chosen, &r->selection)) {
        r->selection = s->interpretation.chosen;
        s->has_given_up = false;
        if (!run(s, PASS_SELECTED, error))
            return false;
    }
    r->label_kind = selection_label_kind(&r->selection, format);
    named_values_end(&r->named, format, &s->values);
    return true;
}
