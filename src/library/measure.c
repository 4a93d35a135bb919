/* mlp_measure: from a page and options to a result. */
#include "columns/request.h"
#include "columns/rows.h"
#include "measure/pipeline.h"

const char *mlp_version(void) {
    return MLP_VERSION;
}

/* A page may take several passes, when what one shows overturns what it assumed. */
typedef struct {
    page *page;
    const mlp_options *options;
    mlp_result *result;
    census seen;
    page_signs signs;
} passes;

static bool measure_again(passes *m, mlp_error *error) {
    return pipeline_run(m->page, m->options, NULL, m->result, &m->signs, error);
}

static bool find_objects(passes *m, mlp_error *error) {
    mlp_result *r = m->result;
    selection chosen;
    smoothing_set_amount(&r->smoothing, MAX(m->options->smooth, 0));
    if (!pipeline_run(m->page, m->options, &m->seen, r, &m->signs, error) ||
        !interpret_page(m->page, m->options, &m->seen, &chosen, &r->notes, error))
        return false;
    if (!m->signs.is_measured || !selection_equal(&chosen, &r->selection)) {
        r->selection = chosen;
        if (!measure_again(m, error))
            return false;
    }
    r->label_kind = selection_label_kind(&chosen, &m->page->format);
    interpret_coverage(&m->signs.covered, m->page->entry, &m->seen, &chosen, &r->notes);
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

static bool measure_page(page *p, const request *asked, mlp_result *r, mlp_error *error) {
    const mlp_options *options = &asked->options;
    if (p->image->warning && p->entry == p->image->pages.items)
        notes_add(&r->notes, WARNING_HIDDEN_PAGES, "%s", p->image->warning);
    if (p->warning)
        notes_add(&r->notes, WARNING_ORIENTATION, "%s", p->warning);
    if (!calibrate(options, &p->entry->stated, &p->by_dpi, &r->pixel, &r->notes, error))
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
    passes m = {p, options, r};
    bool ok = find_objects(&m, error) &&
              (!(r->plan.needs & NEED_PERIMETER) || settle_smoothing(&m, error)) &&
              rows_finish(r, options->per, &asked->where, error);
    page_signs_free(&m.signs);
    r->summary.note_count = r->notes.count;
    r->summary.smooth = r->smoothing.amount;
    return ok;
}

mlp_status mlp_measure(const mlp_image *image, size_t index, const mlp_options *given,
                       mlp_result **result, mlp_error *error) {
    mlp_error e;
    if (!result)
        return error_report(fail(&e, MLP_ERROR_ARGUMENT, "a required pointer is NULL"), &e, error);
    request asked;
    page p = {0};
    *result = calloc(1, sizeof **result);
    bool ok = (*result || fail_memory(&e)) && request_read(&asked, given, &e) &&
              page_open(&p, image, index, asked.options.threads, &e) &&
              measure_page(&p, &asked, *result, &e);
    page_close(&p);
    if (!ok) {
        mlp_result_free(*result);
        *result = NULL;
    }
    return error_report(ok, &e, error);
}
