#include "report/report.h"

#include "base/jobs.h"
#include "report/objects.h"

enum { ROWS_PER_JOB = 512, JOBS_PER_THREAD = 4 };

typedef struct {
    ARRAY(mlp_value) cells;
    ARRAY(mlp_object) objects; /* for GeoJSON */
    text rows;
    bool has_degenerate_ring;
    mlp_error error;
} row_job;

typedef struct {
    const report *report;
    report_page *page;
    page_texts texts;
    text_sink *sink;
    void *context;
    row_job *jobs;
    size_t first, total;
} page_writer;

/* A table of objects has a header and totals for each page. */
static bool is_table_of_objects(const report *r) {
    return r->style.format == FORMAT_TABLE && r->per == MLP_PER_OBJECT;
}

static void add_header(const report *r, text *out) {
    cells_add_header(out, r->style.format, &r->columns, r->file_width);
}

void report_head(const report *r, text *out) {
    if (r->style.format == FORMAT_GEOJSON)
        text_add(out, "{\"type\":\"FeatureCollection\",\"features\":");
    if (format_is_json(r->style.format))
        text_add(out, "[\n");
    else if (!is_table_of_objects(r))
        add_header(r, out);
}

void report_foot(const report *r, text *out) {
    if (format_is_json(r->style.format))
        text_add(out, r->style.format == FORMAT_GEOJSON ? "\n]}\n" : "\n]\n");
}

static const char *separator(const report *r) {
    return format_is_json(r->style.format) ? JSON_SEPARATOR : is_table_of_objects(r) ? "\n" : "";
}

size_t report_separator_size(const report *r) {
    return strlen(separator(r));
}

static bool pass_on(const page_writer *w, text *t, mlp_error *error) {
    size_t size = t->bytes.count;
    t->bytes.count = 0;
    return t->has_failed ? fail_memory(error) : w->sink(w->context, t->bytes.items, size, error);
}

static bool read_rows(const page_writer *w, size_t first, size_t count, row_job *job) {
    const report *r = w->report;
    const mlp_result *result = w->page->result;
    bool has_features = r->style.format == FORMAT_GEOJSON;
    if (!array_reserve(&job->cells, count * r->columns.count) ||
        (has_features && !array_reserve(&job->objects, count)))
        return fail_memory(&job->error);
    return !mlp_result_cells(result, r->per, r->columns.items, r->columns.count, first, count,
                             job->cells.items, &job->error) &&
           !(has_features && mlp_result_read(result, first, count, job->objects.items,
                                             sizeof(mlp_object), &job->error));
}

static void format_rows(void *context, size_t index, int worker) {
    (void)worker;
    const page_writer *w = context;
    const report *r = w->report;
    row_job *job = &w->jobs[index];
    size_t first = w->first + index * ROWS_PER_JOB, count = MIN(ROWS_PER_JOB, w->total - first);
    if (!read_rows(w, first, count, job))
        return;
    /* A copy, because the jobs of two threads may share a cache line. */
    text rows = job->rows;
    for (size_t i = 0; i < count; i++) {
        if (format_is_json(r->style.format))
            text_add(&rows, JSON_SEPARATOR);
        if (r->style.format == FORMAT_GEOJSON) {
            feature_begin(&rows, &job->objects.items[i], r->polygon);
            if (!job->has_degenerate_ring)
                job->has_degenerate_ring =
                    feature_is_degenerate(&job->objects.items[i], r->polygon);
        }
        cells_add_row(&(row){&rows, r->style.format}, &r->columns, &w->texts,
                      job->cells.items + i * r->columns.count);
        if (r->style.format == FORMAT_GEOJSON)
            text_add(&rows, FEATURE_END);
    }
    job->rows = rows;
}

static size_t jobs_for(size_t rows) {
    return (rows + ROWS_PER_JOB - 1) / ROWS_PER_JOB;
}

static bool write_rows(page_writer *w, mlp_error *error) {
    size_t at_once = MIN(jobs_for(w->total), (size_t)w->report->threads * JOBS_PER_THREAD);
    w->jobs = calloc(at_once + 1, sizeof *w->jobs);
    bool ok = w->jobs || fail_memory(error);
    for (; ok && w->first < w->total; w->first += at_once * ROWS_PER_JOB) {
        size_t count = MIN(at_once, jobs_for(w->total - w->first));
        jobs_run(w->report->threads, count, format_rows, w);
        for (row_job *job = w->jobs; ok && job < w->jobs + count; job++) {
            if (job->error.status != MLP_OK)
                *error = job->error;
            w->page->has_degenerate_ring |= job->has_degenerate_ring;
            ok = job->error.status == MLP_OK && pass_on(w, &job->rows, error);
        }
    }
    for (size_t i = 0; w->jobs && i < at_once; i++) {
        free(w->jobs[i].cells.items);
        free(w->jobs[i].objects.items);
        text_free(&w->jobs[i].rows);
    }
    free(w->jobs);
    return ok;
}

static void add_totals(const page_writer *w, text *out) {
    const mlp_result *result = w->page->result;
    const char *unit = w->texts.unit;
    if (result_is_volume(result)) {
        text_format(out, "\n%zu object%s: surface area %.9g %s^2, volume %.9g %s^3\n", w->total,
                    w->total == 1 ? "" : "s", mlp_result_total(result, "surface_area"), unit,
                    mlp_result_total(result, "volume"), unit);
        return;
    }
    text_format(out, "\n%zu object%s: perimeter %.9g %s, area %.9g %s^2\n\n", w->total,
                w->total == 1 ? "" : "s", mlp_result_total(result, "perimeter"), unit,
                mlp_result_total(result, "area"), unit);
    for (int level = -1; level < mlp_result_summary(result)->levels; level++) {
        row r = {out, FORMAT_TABLE, .is_header = level < 0};
        row_count(&r, "grid step", 1U << MAX(level, 0));
        row_real(&r, "mlp_length", total_at_level(result, "mlp_length", MAX(level, 0)));
        row_end(&r);
    }
}

static bool write_table(page_writer *w, text *out, mlp_error *error) {
    text_add(out, separator(w->report));
    if (!w->page->is_alone) {
        text_add(out, w->texts.file);
        if (w->page->number > 0)
            text_format(out, ", %s %zu", result_is_volume(w->page->result) ? "volume" : "page",
                        w->page->number);
        text_add(out, "\n");
    }
    add_header(w->report, out);
    if (!pass_on(w, out, error) || !write_rows(w, error))
        return false;
    if (w->total > 0 && w->report->has_totals)
        add_totals(w, out);
    return pass_on(w, out, error);
}

bool report_rows(const report *r, report_page *page, text_sink *sink, void *context,
                 mlp_error *error) {
    const mlp_summary *summary = mlp_result_summary(page->result);
    text file = {0}, unit = {0}, out = {0};
    text_add_cell(&file, r->style, page->file);
    text_add_cell(&unit, r->style, summary->unit);
    page_writer w = {r,    page,    {text_string(&file), text_string(&unit), r->file_width},
                     sink, context, .total = mlp_result_row_count(page->result, r->per)};
    bool ok = file.has_failed || unit.has_failed ? fail_memory(error)
              : is_table_of_objects(r)           ? write_table(&w, &out, error)
                                                 : write_rows(&w, error);
    text_free(&file);
    text_free(&unit);
    text_free(&out);
    return ok;
}
