/* From the slices of a volume and a request to a finished result. */
#include "advice/advice.h"
#include "columns/rows.h"
#include "driver/passes.h"
#include "measure/object_pixels.h"
#include "volume/slice_reader.h"
#include "volume/solids.h"

/* Of the time, roughly. */
static const double SHARE_OF_READING = 0.3;

static bool list_slices(const mlp_image *image, size_t index, voxels *v, mlp_error *error) {
    size_t depth = mlp_image_volume_pages(image, index, NULL);
    if (depth == 0)
        return fail(error, MLP_ERROR_ARGUMENT,
                    "there is no such volume, or its metadata names slices that it lacks");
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

/* What is background is decided once, from the values of all slices and the look of the busiest. */
static bool interpret_volume(slice_reader *reader, const mlp_options *options,
                             const value_stats *seen, interpretation *v, mlp_error *error) {
    mlp_result *r = reader->result;
    const row_source all = slice_reader_rows(reader);
    page busiest;
    bool ok = page_open(&busiest, reader->image, reader->busiest, options->threads, error) &&
              interpret(&busiest, &all, options, &r->listed, seen, v, error) &&
              advise_on_values(&(reading){&busiest, options, seen, v}, &r->notes, error);
    page_close(&busiest);
    return ok;
}

static bool find_objects(const mlp_image *image, const page *first, const mlp_options *options,
                         mlp_result *r, mlp_error *error) {
    const stage_progress stage = {options, 0, SHARE_OF_READING};
    const pixel_format *format = &first->format;
    value_stats seen = {0};
    interpretation v;
    slice_reader reader = {.image = image, .first = first, .result = r, .value_stats = &seen};
    if (!label_list_parse(&r->listed, options->select, format, error) ||
        !named_values_list(&r->named.named, options, format, error))
        return false;
    r->selection = interpret_guess(options, &r->listed, format, &seen);
    if (!slice_reader_run(&reader, &stage, error) ||
        !interpret_volume(&reader, options, &seen, &v, error))
        return false;
    if (reader.has_given_up || !selection_equal(&v.chosen, &r->selection)) {
        r->selection = v.chosen;
        reader.value_stats = NULL;
        if (!slice_reader_run(&reader, &stage, error))
            return false;
    }
    voxels_number(&r->voxels);
    r->label_kind = selection_label_kind(&r->selection, format);
    named_values_end(&r->named, format, &seen);
    advise_on_volume(&(reading){first, options, &seen, &v}, &r->voxels, &r->notes);
    return true;
}

static bool measure_volume(const mlp_image *image, const page *first, const request *asked,
                           mlp_result *r, mlp_error *error) {
    const mlp_options *options = &asked->options;
    size_source source;
    if (!calibrate_volume(options, &first->size, &r->pixel, &source, error))
        return false;
    result_begin(r, options, &asked->plan, first);
    r->place = image->pages.items[first->index].place;
    r->depth = r->voxels.depth;
    r->summary.pixel_depth = r->pixel.depth;
    r->keeps_key = options->keep_runs;
    r->voxels.connectivity = options->connectivity;
    if (!find_objects(image, first, options, r, error) ||
        !solids_measure(r, &(stage_progress){options, SHARE_OF_READING, 1 - SHARE_OF_READING},
                        error))
        return false;
    if (r->plan.needs & NEED_INTENSITY &&
        !object_pixels_measure_intensities(r, image, options, scan_objects_of_volume, NULL, error))
        return false;
    advise_on_file(first, options, source, &r->notes);
    r->summary.note_count = r->notes.count;
    return rows_finish(r, options->per, &asked->where, error);
}

bool passes_measure_volume(const mlp_image *image, size_t index, const request *asked,
                           mlp_result *r, mlp_error *error) {
    page first = {0};
    bool ok = list_slices(image, index, &r->voxels, error) &&
              page_open(&first, image, r->voxels.slices->page, asked->options.threads, error) &&
              measure_volume(image, &first, asked, r, error);
    page_close(&first);
    if (!r->keeps_key)
        voxels_free(&r->voxels);
    return ok;
}
