#include "passes.h"

#include "columns/rows.h"
#include "measure/pipeline.h"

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
    if (!label_list_parse(&r->listed, m->options->select, &m->page->format, error) ||
        !pipeline_run(m->page, m->options, &m->seen, r, &m->signs, error) ||
        !interpret_page(m->page, m->options, &r->listed, &m->seen, &chosen, &r->notes, error))
        return false;
    if (!m->signs.is_measured || !selection_equal(&chosen, &r->selection)) {
        r->selection = chosen;
        if (!measure_again(m, error))
            return false;
    }
    r->label_kind = selection_label_kind(&chosen, &m->page->format);
    const mlp_options *o = m->options;
    if (o->background.kind == MLP_NO_VALUE && !o->select && !o->labels)
        coverage_advise(&m->signs.covered, m->signs.drawing.most_pixels, m->page->entry, &m->seen,
                        &chosen, &r->notes);
    drawing_signs_advise(&m->signs.drawing, o->connectivity,
                         m->seen.code_count <= 2 || selection_is_cut(&chosen) || o->select,
                         &r->notes);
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

static void mention_form(const page *p, const mlp_options *options, notes *remarks) {
    if (p->image->warning && p->entry == p->image->pages.items)
        notes_add(remarks, WARNING_HIDDEN_PAGES, "%s", p->image->warning);
    if (p->has_more_frames)
        notes_add(remarks, WARNING_HIDDEN_PAGES,
                  "only its first frame is measured; save stacks as TIFF");
    if (p->is_turned)
        notes_add(remarks, WARNING_ORIENTATION,
                  "its Orientation tag is ignored: lengths are right, but positions are in the "
                  "stored rows and columns, which a viewer may flip or turn");
    if (p->may_be_a_stack && !options->labels)
        notes_add(remarks, WARNING_PAGES_AS_COLOUR,
                  "tifffile saved it as planes of colour, as it does any stack of 3 or 4 pages; if "
                  "they are pages, use --split-channels, and if colours, --labels silences this");
}

bool passes_measure_page(page *p, const request *asked, mlp_result *r, mlp_error *error) {
    const mlp_options *options = &asked->options;
    mention_form(p, options, &r->notes);
    if (!calibrate(options, &p->size, &r->pixel, &r->notes, error))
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
    page_signs_free(&m.signs);
    r->summary.note_count = r->notes.count;
    r->summary.smooth = r->smoothing.amount;
    return ok;
}
