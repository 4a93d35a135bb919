/* mlp_measure: from one page or volume to its result. */
#include "columns/request.h"
#include "columns/rows.h"
#include "driver/passes.h"
#include "measure/object_pixels.h"
#include "pixels/pairing.h"

const char *mlp_version(void) {
    return MLP_VERSION;
}

static void report_smoothing(mlp_result *r, double asked) {
    r->summary.smooth = MAX(asked, 0);
    if (asked != MLP_SMOOTH_AUTO || !r->plan.smooths)
        return;
    const measurements *total = r->whole.measurements;
    r->summary.smooth = total->smoothing.scale;
    r->summary.smoothing_change = r->largest_change;
    const smoothing_effect effect = {.drawn = total->drawn_perimeter,
                                     .smoothed = total->perimeter,
                                     .largest_change = r->largest_change,
                                     .has_noisy_holes = total->smoothing.has_noisy_holes};
    edges_report(effect, &r->grid, r->plan.is_volume, &r->notes);
}

static bool fill_result(scratch *s, request *asked, mlp_error *error) {
    const mlp_options *options = s->options;
    mlp_result *r = s->result;
    size_source source;
    if (options->intensity && options->pixel_width == 0 &&
        !pairing_offer_size(options->intensity, s->image, s->page, error))
        return false;
    if (!calibrate(options, &s->page->size, &r->pixel, &source, error) ||
        !calibrate_smoothing(&asked->options, &r->pixel, error))
        return false;
    result_begin(r, options, &asked->plan, s->page);
    r->place = s->image->pages.items[s->page->index].place;
    r->place.series = s->image->pages.items[s->page->index].plane.series + 1;
    if (options->volume && s->image->samples_are_slices)
        r->place.channel = r->place.frame > 0;
    if (!(options->volume ? measure_volume_objects : measure_page_objects)(s, error))
        return false;
    if (r->plan.needs & NEED_INTENSITY &&
        !object_pixels_measure_intensities(r, s->image, s->page, options, error))
        return false;
    if (!rows_finish(r, options->per, &asked->where, error))
        return false;
    report_smoothing(r, options->smooth);
    advise_on_file(s->page, options, source, &r->notes);
    for (size_t i = 0; r->plan.needs & NEED_INTENSITY && i <= options->more_intensity_count; i++)
        advise_on_intensity(s->image, s->page,
                            i ? options->more_intensities[i - 1] : options->intensity, &r->notes);
    r->summary.note_count = r->notes.count;
    return true;
}

typedef struct {
    const mlp_image *image;
    size_t index;
    request asked;
    mlp_result *result;
    bool is_ok;
    mlp_error error;
} measure_call;

static void measure(void *context) {
    measure_call *c = context;
    const mlp_options *options = &c->asked.options;
    mlp_result *r = c->result;
    if (options->volume && !list_slices(c->image, c->index, &r->voxels, &c->error))
        return;
    const size_t first_page = options->volume ? r->voxels.slices->page : c->index;
    page p;
    scratch s = {.image = c->image, .page = &p, .options = options, .result = r};
    c->is_ok = page_open(&p, c->image, first_page, options->threads, &c->error);
    p.must_stop = options->must_stop;
    p.stop_context = options->progress_context;
    c->is_ok = c->is_ok && fill_result(&s, &c->asked, &c->error);
    page_close(&p);
    line_histogram_free(&s.lines);
    if (!options->keep_runs)
        voxels_free(&r->voxels);
}

static int threads_for(const mlp_image *image, size_t index, bool is_volume, int threads) {
    const mlp_box frame = mlp_image_frame(image, index);
    const size_t pages = is_volume ? mlp_image_volume_pages(image, index, NULL) : 1;
    return jobs_threads_for((double)frame.width * frame.height * (double)pages, threads);
}

mlp_status mlp_measure(const mlp_image *image, size_t index, const mlp_options *given,
                       mlp_result **result, mlp_error *error) {
    measure_call c = {.image = image, .index = index};
    const mlp_options *options = &c.asked.options;
    if (((image && result) || fail_null(&c.error)) &&
        request_read(&c.asked, given, image, &c.error) &&
        ((c.result = calloc(1, sizeof *c.result)) || fail_memory(&c.error))) {
        jobs_with_pool(threads_for(image, index, options->volume, options->threads), measure, &c);
        /* A file that has changed is the cause of any other failure too. */
        c.is_ok &= image_check_unchanged(image, &c.error);
    }
    if (!c.is_ok)
        mlp_result_free(c.result);
    if (result)
        *result = c.is_ok ? c.result : NULL;
    return error_report(c.is_ok, &c.error, error);
}

typedef struct {
    const mlp_result *result;
    const mlp_image *image;
    mlp_run_visitor *visit;
    void *context;
    bool is_ok;
    mlp_error error;
} runs_call;

static void show_runs(void *context) {
    runs_call *c = context;
    const mlp_result *r = c->result;
    page p = {0};
    c->is_ok = r->plan.is_volume ||
               (page_open(&p, c->image, r->page, r->threads, &c->error) &&
                (memcmp(&p.window, &r->frame, sizeof r->frame) == 0 ||
                 fail(&c->error, MLP_ERROR_ARGUMENT,
                      "the result belongs to another image; pass the image that was measured")));
    c->is_ok = c->is_ok && object_pixels_show_runs(r, &p, c->visit, c->context, &c->error) &&
               (r->plan.is_volume || image_check_unchanged(c->image, &c->error));
    page_close(&p);
}

mlp_status mlp_result_runs(const mlp_result *result, const mlp_image *image, mlp_run_visitor *visit,
                           void *context, mlp_error *error) {
    runs_call c = {.result = result, .image = image, .visit = visit, .context = context};
    if (result && image && visit && result->keeps_key)
        jobs_with_pool(threads_for(image, result->page, false, result->threads), show_runs, &c);
    else
        error_set(&c.error, MLP_ERROR_ARGUMENT,
                  "a pointer is NULL, or the result was measured without keep_runs");
    return error_report(c.is_ok, &c.error, error);
}
