/* mlp_measure: from a page and options to a result. */
#include "columns/request.h"
#include "columns/rows.h"
#include "measure/pipeline.h"

const char *mlp_version(void) {
    return MLP_VERSION;
}

static bool find_objects(page *p, const mlp_options *options, mlp_result *r, mlp_error *error) {
    census seen = {0};
    coverage covered;
    selection chosen;
    bool is_measured;
    if (!pipeline_run(p, options, &seen, r, &covered, &is_measured, error) ||
        !interpret_page(p, options, &seen, &chosen, &r->notes, error))
        return false;
    if (!is_measured || !selection_equal(&chosen, &r->selection)) {
        r->selection = chosen;
        if (!pipeline_run(p, options, NULL, r, &covered, &is_measured, error))
            return false;
    }
    r->label_kind = selection_label_kind(&chosen, &p->format);
    interpret_coverage(&covered, p->entry, &seen, &chosen, &r->notes);
    return true;
}

static bool measure_page(page *p, const request *asked, mlp_result *r, mlp_error *error) {
    const mlp_options *options = &asked->options;
    if (p->image->warning && p->entry == p->image->pages.items)
        notes_add(&r->notes, true, "%s", p->image->warning);
    if (p->warning)
        notes_add(&r->notes, true, "%s", p->warning);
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
                               .notes = r->notes.items};
    bool ok =
        find_objects(p, options, r, error) && rows_finish(r, options->per, &asked->where, error);
    r->summary.note_count = r->notes.count;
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
