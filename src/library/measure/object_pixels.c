#include "measure/object_pixels.h"

static bool scan_kept(const mlp_result *r, page *p, object_row_visitor visitor, mlp_error *error) {
    bool *is_kept = result_list_kept(r, error);
    visitor.is_wanted = is_kept;
    bool ok = is_kept &&
              (r->plan.is_volume ? voxels_scan(&r->voxels, &visitor, error)
                                 : object_rows_scan(p, &r->selection, &r->key, &visitor, error));
    free(is_kept);
    return ok;
}

bool object_pixels_measure_intensities(mlp_result *r, const mlp_image *mask, page *p,
                                       const mlp_options *options, mlp_error *error) {
    intensity_meter *meter = intensity_meter_new(mask, options, r->numbers, &r->intensities, error);
    bool ok = meter &&
              scan_kept(r, p, (object_row_visitor){intensity_meter_add_row, meter}, error) &&
              intensity_meter_finish(meter, error);
    intensity_meter_free(meter);
    return ok;
}

typedef struct {
    mlp_run_visitor *visit;
    void *context;
    int32_t width;
    uint32_t *painted; /* with filled holes: a row of numbers, and its runs */
    mlp_run *runs;
} run_show;

static void paint(uint32_t *row, run_list runs) {
    for (const mlp_run *run = runs.items; run < runs.items + runs.count; run++)
        for (int32_t x = run->start; x < run->end; x++)
            row[x] = run->object;
}

/* What lies within a filled hole starts later, and so is painted over it. */
static run_list flatten(const run_show *s, const object_row *row) {
    memset(s->painted, 0, (size_t)s->width * sizeof *s->painted);
    paint(s->painted, row->covered);
    paint(s->painted, row->own);
    size_t count = 0;
    for (int32_t start = 0, end = 0; start < s->width; start = end) {
        while (end < s->width && s->painted[end] == s->painted[start])
            end++;
        if (s->painted[start])
            s->runs[count++] = (mlp_run){start, end, s->painted[start]};
    }
    return (run_list){s->runs, count};
}

static bool show_row(void *context, const object_row *row, mlp_error *error) {
    const run_show *s = context;
    run_list runs = s->painted && row->covered.count < row->own.count ? flatten(s, row) : row->own;
    return s->visit(s->context, row->z, row->y, runs.items, runs.count) ||
           fail(error, MLP_ERROR_STOPPED, "the caller stopped the visit");
}

bool object_pixels_show_runs(const mlp_result *r, page *p, mlp_run_visitor *visit, void *context,
                             mlp_error *error) {
    run_show s = {.visit = visit, .context = context, .width = r->frame.width};
    if (r->key.fills_holes) {
        s.painted = malloc((size_t)s.width * sizeof *s.painted);
        s.runs = malloc((size_t)s.width * sizeof *s.runs);
    }
    bool ok = !r->key.fills_holes || (s.painted && s.runs) || fail_memory(error);
    ok = ok && scan_kept(r, p, (object_row_visitor){show_row, &s}, error);
    free(s.painted);
    free(s.runs);
    return ok;
}
