#include "driver/passes.h"

#include "columns/rows.h"
#include "estimate/smoothing.h"
#include "measure/object_pixels.h"
#include "measure/pipeline.h"

/* A page may take several passes, when what one shows overturns what it assumed. */
typedef struct {
    page *page;
    const mlp_options *options;
    mlp_result *result;
    value_stats seen;
    interpretation interpretation;
    pass_evidence found;
} passes;

static bool run_pass(passes *m, pass what, mlp_error *error) {
    return pipeline_run(m->page, m->options, what, m->result, &m->found, error);
}

static bool find_objects(passes *m, mlp_error *error) {
    mlp_result *r = m->result;
    const pixel_format *format = &m->page->format;
    const row_source rows = rows_of_page(m->page);
    const reading read = {m->page, m->options, &m->seen, &m->interpretation};
    if (!label_list_parse(&r->listed, m->options->select, format, error) ||
        !named_values_list(&r->named.named, m->options, format, error) ||
        !run_pass(m, (pass){.value_stats = &m->seen}, error) ||
        !interpret(m->page, &rows, m->options, &r->listed, &m->seen, &m->interpretation, error) ||
        !advise_on_values(&read, &r->notes, error))
        return false;
    if (!m->found.is_measured || !selection_equal(&m->interpretation.chosen, &r->selection)) {
        r->selection = m->interpretation.chosen;
        if (!run_pass(m, (pass){0}, error))
            return false;
    }
    r->label_kind = selection_label_kind(&r->selection, format);
    named_values_end(&r->named, format, &m->seen);
    advise_on_objects(&read, &m->found.evidence, &r->notes);
    return true;
}

/* The objects as first found keep their numbers, and the next passes measure them grown. */
static bool close_gaps(passes *m, mlp_error *error) {
    object_key *key = &m->result->key;
    key->gap_width = m->options->close_gaps;
    key->open.provisionals = key->provisionals;
    key->provisionals = (union_find){0};
    key->open.labels = calloc((size_t)key->open.provisionals.objects + 1, sizeof *key->open.labels);
    if (!key->open.labels)
        return fail_memory(error);
    return run_pass(m, (pass){0}, error);
}

/* Only a whole page shows that it was enlarged, so such a page is measured a second time. */
static bool undo_enlargement(passes *m, mlp_error *error) {
    double scale = m->options->smooth;
    source_grid grid;
    if (!source_grid_find(&grid, &m->found.lines))
        return fail_memory(error);
    if (scale == MLP_SMOOTH_AUTO ? !source_grid_exists(&grid) : !smoothing_uses_grid(scale, &grid))
        return true;
    m->result->grid = grid;
    return run_pass(m, (pass){0}, error);
}

static void report_smoothing(mlp_result *r) {
    const measurements *total = r->whole.measurements;
    r->summary.smooth = measurements_smoothing(&r->plan, total).scale;
    const smoothing_effect effect = {.drawn = total->sums[r->plan.drawn_perimeter],
                                     .smoothed = total->sums[SUM_PERIMETER]};
    edges_report(effect, &r->grid, &r->notes);
}

static bool run_passes(passes *m, const mlp_image *image, mlp_error *error) {
    mlp_result *r = m->result;
    if (!find_objects(m, error))
        return false;
    if (m->options->close_gaps > 0 && !close_gaps(m, error))
        return false;
    if (m->options->close_gaps == 0 && r->plan.needs & NEED_CONTACTS)
        gaps_advise(&m->found.evidence.gaps, r->numbers, r->contacts.count, &r->notes);
    if (r->plan.smoothing_info && !undo_enlargement(m, error))
        return false;
    return !(r->plan.needs & NEED_INTENSITY) ||
           object_pixels_measure_intensities(r, image, m->options, scan_objects_of_page, m->page,
                                             error);
}

bool passes_measure_page(const mlp_image *image, page *p, const request *asked, mlp_result *r,
                         mlp_error *error) {
    const mlp_options *options = &asked->options;
    size_source source;
    if (!calibrate(options, &p->size, &r->pixel, &source, error))
        return false;
    result_begin(r, options, &asked->plan, p);
    r->place = image->pages.items[p->index].place;
    r->keeps_key = options->keep_runs || options->close_gaps > 0 || r->plan.needs & NEED_INTENSITY;
    r->key =
        (object_key){.connectivity = options->connectivity, .fills_holes = options->fill_holes};
    passes m = {.page = p, .options = options, .result = r, .seen.skips_texture = options->labels};
    bool ok = run_passes(&m, image, error) && rows_finish(r, options->per, &asked->where, error);
    pass_evidence_free(&m.found);
    r->summary.smooth = MAX(options->smooth, 0);
    if (ok && options->smooth == MLP_SMOOTH_AUTO && r->plan.smoothing_info)
        report_smoothing(r);
    advise_on_file(p, options, source, &r->notes);
    r->summary.note_count = r->notes.count;
    return ok;
}
