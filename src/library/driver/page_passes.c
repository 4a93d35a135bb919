/* The order of the passes over a page. */
#include "driver/passes.h"
#include "estimate/smoothing.h"
#include "measure/page_pass.h"

/* The objects as first found keep their numbers, and the next passes measure them grown. */
static bool close_gaps(scratch *s, mlp_error *error) {
    object_key *key = &s->result->key;
    key->gap_width = s->options->close_gaps;
    key->open.provisionals = key->provisionals;
    key->provisionals = (union_find){0};
    key->open.labels = calloc((size_t)key->open.provisionals.objects + 1, sizeof *key->open.labels);
    if (!key->open.labels)
        return fail_memory(error);
    return page_pass_run(s, PASS_CLOSE_GAPS, error);
}

/* Small contours need the grid of the whole page, so an enlarged page is measured a second time. */
static bool undo_enlargement(scratch *s, mlp_error *error) {
    source_grid grid;
    if (!source_grid_find(&grid, &s->lines))
        return fail_memory(error);
    if (!smoothing_uses_grid(s->options->smooth, source_grid_factor(&grid)))
        return true;
    s->result->grid = grid;
    return page_pass_run(s, PASS_SOURCE_GRID, error);
}

bool measure_page_objects(scratch *s, mlp_error *error) {
    const mlp_options *options = s->options;
    mlp_result *r = s->result;
    const row_source rows = rows_of_page(s->page);
    r->key =
        (object_key){.connectivity = options->connectivity, .fills_holes = options->fill_holes};
    if (!find_objects(s, page_pass_run, &rows, error))
        return false;
    advise_on_objects(&(reading){s->page, options, &s->values, &s->interpretation}, &s->evidence,
                      &r->notes);
    if (options->close_gaps > 0 && !close_gaps(s, error))
        return false;
    if (options->close_gaps == 0 && r->plan.needs & NEED_CONTACTS)
        gaps_advise(&s->evidence.gaps, r->numbers, r->contacts.count, &r->notes);
    return !r->plan.smooths || undo_enlargement(s, error);
}
