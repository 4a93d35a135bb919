#include "volume/slice_reader.h"

#include <math.h>
#include <stdio.h>

#include "volume/stage_progress.h"

enum { SLICES_PER_WORKER = 8 };

typedef struct {
    const struct reading_state *state;
    voxel_slice *slice;
    page page;
    value_stats value_stats;
    named_values named;
    ARRAY(span) spans;
    uint64_t runs;
    bool has_given_up;
    mlp_error error;
} slice_job;

typedef struct reading_state {
    scratch *whole;
    bool is_guess;
    const mlp_options *options;
    slice_job *jobs;
    int32_t first, count; /* of the slices in this batch; those before it are linked meanwhile */
    int32_t linked;
    uint64_t most_runs;
    mlp_error link_error;
} reading_state;

static bool blame_page(const mlp_image *image, size_t index, mlp_error *error) {
    char subject[32];
    snprintf(subject, sizeof subject, "page %zu", index + 1);
    const char *name = image->paths ? image->paths[index] : subject;
    return strncmp(error->message, name, strlen(name)) != 0 && fail_within(error, name);
}

static bool check_like_first(const page *p, const page *first, mlp_error *error) {
    if (p->entry->width != first->entry->width || p->entry->height != first->entry->height)
        return fail(error, MLP_ERROR_FORMAT,
                    "this slice has %d x %d pixels, but the first slice has %d x %d; all slices of "
                    "a volume must have the same size",
                    p->entry->width, p->entry->height, first->entry->width, first->entry->height);
    const pixel_format *a = &p->format, *b = &first->format;
    size_t entries = a->kind == PIXEL_PALETTE ? (size_t)MIN(a->palette_size, b->palette_size) : 0;
    return (a->kind == b->kind && a->bits == b->bits && !a->alpha == !b->alpha &&
            memcmp(a->palette, b->palette, entries * sizeof *a->palette) == 0) ||
           fail(error, MLP_ERROR_FORMAT,
                "the pixel type or the palette differs from the first slice's; save all slices "
                "with the same type and palette");
}

static bool lengths_agree(double a, double b) {
    return fabs(a / b - 1) < 1e-4; /* files round a size to a few digits */
}

/* A slice that has no size of its own takes the volume's. */
static bool check_pixel_size(const page *p, const scratch *whole, mlp_error *error) {
    const pixel_size *first = &whole->result->pixel;
    mlp_options of_page = *whole->options;
    of_page.volume = false;
    pixel_size own;
    size_source source;
    mlp_error ignored;
    if (!calibrate(&of_page, &p->size, &own, &source, &ignored) || source == SIZE_UNUSED ||
        source == SIZE_GIVEN)
        return true;
    const double factor = unit_conversion(own.unit, first->unit);
    return (lengths_agree(own.width * factor, first->width) &&
            lengths_agree(own.height * factor, first->height)) ||
           fail(error, MLP_ERROR_CALIBRATION,
                "this slice's pixels are %g by %g %s, but the first slice's are %g by %g %s; "
                "measure only the slices of one stack, or give the true size with %s",
                own.width, own.height, own.unit, first->width, first->height, first->unit,
                NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
}

static bool add_row(void *context, int32_t y, run_row row, mlp_error *error) {
    (void)y;
    slice_job *job = context;
    const scratch *whole = job->state->whole;
    const pixel_format *format = &job->page.format;
    if (job->state->is_guess) {
        value_stats_add_row(&job->value_stats, format, row);
        named_values_add_row(&job->named, format, row);
        job->runs += row.count;
        job->has_given_up |= interpret_guess_is_poor(job->state->options, &job->value_stats);
    }
    if (job->has_given_up)
        return true;
    if (!array_reserve(&job->spans, row.count))
        return fail_memory(error);
    size_t count = selection_apply(&whole->result->selection, format, row, false, job->spans.items);
    return voxel_slice_add_row(job->slice, job->spans.items, count) || fail_memory(error);
}

static bool read_slice(slice_job *job, mlp_error *error) {
    const scratch *whole = job->state->whole;
    const mlp_options *options = job->state->options;
    if (!page_open(&job->page, whole->image, job->slice->page, options->threads, error) ||
        !check_like_first(&job->page, whole->page, error) ||
        !check_pixel_size(&job->page, whole, error))
        return false;
    job->page.must_stop = options->must_stop;
    job->page.stop_context = options->progress_context;
    return named_values_list(&job->named.named, options, &job->page.format, error) &&
           page_scan(&job->page, &(scan_visitor){.context = job, .row = add_row}, error) &&
           image_check_unchanged(job->page.image, error);
}

static void link_slices(reading_state *s) {
    voxels *v = &s->whole->result->voxels;
    for (mlp_error cause; !s->whole->has_given_up && s->linked < s->first; s->linked++) {
        if (!voxels_link(v, s->linked, &cause)) {
            s->link_error = cause;
            return;
        }
    }
}

static void run_job(void *context, size_t index, int worker) {
    (void)worker;
    reading_state *s = context;
    if (index == 0) {
        link_slices(s);
        return;
    }
    slice_job *job = &s->jobs[index - 1];
    *job = (slice_job){.state = s,
                       .slice = &s->whole->result->voxels.slices[s->first + (int32_t)index - 1],
                       .value_stats.skips_texture = s->options->labels,
                       .has_given_up = s->whole->has_given_up};
    mlp_error cause;
    if (!read_slice(job, &cause) && !blame_page(s->whole->image, job->slice->page, &cause))
        job->error = cause;
    page_close(&job->page);
    free(job->spans.items);
}

static void take_findings(reading_state *s, const slice_job *job) {
    scratch *whole = s->whole;
    value_stats_merge(&whole->values, &job->value_stats);
    for (size_t i = 0; i < job->named.named.count; i++)
        whole->result->named.named.items[i].is_seen |= job->named.named.items[i].is_seen;
    whole->has_given_up |= job->has_given_up || interpret_guess_is_poor(s->options, &whole->values);
    if (job->runs > s->most_runs)
        whole->busiest_page = job->slice->page;
    s->most_runs = MAX(s->most_runs, job->runs);
}

static bool run_batch(reading_state *s, mlp_error *error) {
    jobs_run(s->options->threads, (size_t)s->count + 1, run_job, s);
    *error = s->link_error;
    for (const slice_job *job = s->jobs; job < s->jobs + s->count; job++) {
        if (error->status == MLP_OK)
            *error = job->error;
        if (error->status == MLP_OK && s->is_guess)
            take_findings(s, job);
        free(job->named.named.items);
    }
    return error->status == MLP_OK;
}

bool slice_reader_run(scratch *r, pass kind, mlp_error *error) {
    const stage_progress *stage = &(stage_progress){r->options, 0, SHARE_OF_READING};
    voxels *v = &r->result->voxels;
    int32_t at_once = MIN(stage->options->threads * SLICES_PER_WORKER, v->depth);
    reading_state s = {.whole = r,
                       .is_guess = kind == PASS_GUESS,
                       .options = stage->options,
                       .jobs = malloc((size_t)at_once * sizeof *s.jobs)};
    voxels_clear(v);
    bool ok = s.jobs || fail_memory(error);
    /* The last batch only links. */
    for (s.count = 1; ok && s.count > 0; s.first += s.count) {
        s.count = MIN(at_once, v->depth - s.first);
        ok =
            stage_progress_report(stage, (double)s.first / v->depth, error) && run_batch(&s, error);
    }
    free(s.jobs);
    return ok;
}

static bool scan_slices(void *context, const scan_visitor *visitor, mlp_error *error) {
    const scratch *r = context;
    bool ok = true;
    for (int32_t z = 0; ok && z < r->result->voxels.depth; z++) {
        page p;
        ok = page_open(&p, r->image, r->result->voxels.slices[z].page, r->page->workers, error) &&
             page_scan(&p, visitor, error);
        page_close(&p);
    }
    return ok;
}

row_source rows_of_slices(scratch *s) {
    return (row_source){scan_slices, s};
}
