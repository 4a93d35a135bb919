#include "driver/passes.h"

#include "estimate/smoothing.h"
#include "measure/page_pass.h"
#include "volume/slice_reader.h"
#include "volume/solids.h"

/* Reads all the pixels once. */
typedef bool pass_runner(scratch *s, pass kind, mlp_error *error);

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

/* Decides what is background, and runs one or two passes. `all` can scan every row again. */
static bool find_objects(scratch *s, pass_runner *run, const row_source *all, mlp_error *error) {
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
    if (options->close_gaps > 0 && r->plan.needs & NEED_CONTACTS)
        gaps_advise_after_closing(&s->evidence.gaps, options->close_gaps, &r->notes);
    return !r->plan.smooths || undo_enlargement(s, error);
}

bool list_slices(const mlp_image *image, size_t index, voxels *v, mlp_error *error) {
    size_t depth = mlp_image_volume_pages(image, index, NULL);
    if (depth == 0)
        return fail(error, MLP_ERROR_ARGUMENT, "there is no such volume");
    if (*image->volume_fault)
        return fail(error, MLP_ERROR_FORMAT, "%s", image->volume_fault);
    const size_t first = image->planes.pages[image->planes.volumes.items[index].first];
    if (depth < image->pages.items[first].slices_in_set)
        return fail(
            error, MLP_ERROR_FORMAT,
            "the OME metadata spreads the volume's %u slices over several files, and only %zu "
            "are here; join the files into one, for example with Bio-Formats' bfconvert",
            image->pages.items[first].slices_in_set, depth);
    if (image->planes.volumes.items[index].has_gap)
        return fail(error, MLP_ERROR_FORMAT,
                    "the metadata skips or repeats a slice; export the whole stack as one file");
    size_t *pages = malloc(depth * sizeof *pages);
    v->slices = calloc(depth, sizeof *v->slices);
    bool ok = (pages && v->slices) || fail_memory(error);
    if (ok) {
        v->depth = (int32_t)mlp_image_volume_pages(image, index, pages);
        for (size_t z = 0; z < depth; z++)
            v->slices[z].page = pages[z];
        v->width = image->pages.items[*pages].width;
        v->height = image->pages.items[*pages].height;
    }
    free(pages);
    double rows = (double)v->height * v->depth;
    return ok && ((rows <= UINT32_MAX && rows * v->width <= (double)MLP_MAX_PIXELS) ||
                  fail(error, MLP_ERROR_LIMIT,
                       "the volume has more than the limit of 10^12 voxels or 2^32 rows; measure "
                       "it in parts"));
}

bool measure_volume_objects(scratch *s, mlp_error *error) {
    mlp_result *r = s->result;
    const row_source rows = rows_of_slices(s);
    r->depth = r->summary.depth = r->voxels.depth;
    r->voxels.connectivity = s->options->connectivity;
    if (!find_objects(s, slice_reader_run, &rows, error))
        return false;
    voxels_number(&r->voxels);
    advise_on_volume(&(reading){s->page, s->options, &s->values, &s->interpretation}, &r->voxels,
                     &r->notes);
    stage_progress stage = {s->options, SHARE_OF_READING, 1 - SHARE_OF_READING};
    source_grid grid;
    if (!solids_measure(r, &stage, &s->lines, error))
        return false;
    /* Small objects need the grid of the whole volume, so an enlarged one is measured again. */
    if (!source_grid_find(&grid, &s->lines))
        return fail_memory(error);
    if (!smoothing_uses_grid(s->options->smooth, source_grid_factor(&grid)))
        return true;
    r->grid = grid;
    return solids_measure(r, &stage, &s->lines, error);
}
