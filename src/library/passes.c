#include "passes.h"

#include "columns/rows.h"
#include "measure/pipeline.h"

/* A page may take several passes, when what one shows overturns what it assumed. */
typedef struct {
    page *page;
    const mlp_options *options;
    mlp_result *result;
    census seen;
    verdict verdict;
    page_signs signs;
} passes;

static bool measure_again(passes *m, mlp_error *error) {
    return pipeline_run(m->page, m->options, NULL, m->result, &m->signs, error);
}

static bool find_objects(passes *m, mlp_error *error) {
    mlp_result *r = m->result;
    const pixel_format *format = &m->page->format;
    const row_source rows = rows_of_page(m->page);
    const reading read = {m->page, m->options, &m->seen, &m->verdict};
    smoothing_set_amount(&r->smoothing, MAX(m->options->smooth, 0));
    if (!label_list_parse(&r->listed, m->options->select, format, error) ||
        !named_values_begin(&r->named, m->options, format, error) ||
        !pipeline_run(m->page, m->options, &m->seen, r, &m->signs, error) ||
        !interpret(m->page, &rows, m->options, &r->listed, &m->seen, &m->verdict, error) ||
        !advise_on_values(&read, &r->notes, error))
        return false;
    if (!m->signs.is_measured || !selection_equal(&m->verdict.chosen, &r->selection)) {
        r->selection = m->verdict.chosen;
        if (!measure_again(m, error))
            return false;
    }
    r->label_kind = selection_label_kind(&r->selection, format);
    named_values_end(&r->named, format, &m->seen);
    advise_on_objects(&read, &m->signs.evidence, &r->notes);
    return true;
}

/* On an enlarged page, noise shows only on the grid that it came from. */
static bool smooth_as_needed(passes *m, mlp_error *error) {
    smoothing *s = &m->result->smoothing;
    if (s->grid.lines[0]) {
        smoothing_set_amount(s, smoothing_choose_amount(s, (noise_signs){0}));
        if (!measure_again(m, error))
            return false;
    }
    smoothing_set_amount(s, smoothing_choose_amount(s, m->signs.noise));
    smoothing_report(s, &m->result->notes);
    return s->sigma == 0 || measure_again(m, error);
}

static bool settle_smoothing(passes *m, mlp_error *error) {
    smoothing *s = &m->result->smoothing;
    double wanted = m->options->smooth;
    if (!source_grid_find(&s->grid, &m->signs.lines))
        return fail_memory(error);
    if (wanted == MLP_SMOOTH_AUTO)
        return smooth_as_needed(m, error);
    if (wanted == 0)
        smoothing_advise(&s->grid, m->signs.noise, &m->result->notes);
    smoothing_set_amount(s, wanted);
    return !s->grid.lines[0] || measure_again(m, error);
}

bool passes_measure_page(page *p, const request *asked, mlp_result *r, mlp_error *error) {
    const mlp_options *options = &asked->options;
    size_source source;
    if (!calibrate(options, &p->size, &r->pixel, &source, error))
        return false;
    r->frame = (mlp_box){0, 0, p->entry->width, p->entry->height};
    r->threads = options->threads;
    r->page = (size_t)(p->entry - p->image->pages.items);
    r->place = p->entry->place;
    r->plan = asked->plan;
    r->summary = (mlp_summary){.levels = options->levels,
                               .pixel_width = r->pixel.width,
                               .pixel_height = r->pixel.height,
                               .unit = r->pixel.unit,
                               .notes = r->notes.items,
                               .note_kinds = r->notes.kinds};
    passes m = {p, options, r, {.skips_texture = options->labels}};
    bool ok = find_objects(&m, error) &&
              (!(r->plan.needs & NEED_PERIMETER) || settle_smoothing(&m, error)) &&
              rows_finish(r, options->per, &asked->where, error);
    advise_on_file(p, options, source, &r->notes);
    page_signs_free(&m.signs);
    r->summary.note_count = r->notes.count;
    r->summary.smooth = r->smoothing.amount;
    return ok;
}
