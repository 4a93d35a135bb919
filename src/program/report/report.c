#include "report/report.h"

#include "base/jobs.h"
#include "report/quoting.h"

enum { OBJECTS_PER_JOB = 512, JOBS_PER_THREAD = 4 };

typedef struct {
    mlp_object *objects;
    text rows;
    mlp_error error;
} row_job;

typedef struct {
    const report *report;
    const report_page *page;
    page_cells cells;
    text_sink *sink;
    void *context;
    row_job *jobs;
    size_t first, total;
} page_writer;

/* A table of objects has a header and totals for each page. */
static bool is_table_of_objects(const report *r) {
    return r->style.format == FORMAT_TABLE && r->per == PER_OBJECT;
}

static void add_header(const report *r, text *out) {
    row header = {out, r->style.format, .is_header = true};
    const page_cells none = {"", "", .levels = r->levels};
    if (r->per == PER_OBJECT)
        columns_of_object(&header, &none, &(mlp_object){0});
    else
        columns_of_sums(&header, &none, r->per, &(sums){0});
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

static void format_objects(void *context, size_t index, int lane) {
    (void)lane;
    const page_writer *w = context;
    row_job *job = &w->jobs[index];
    size_t first = w->first + index * OBJECTS_PER_JOB,
           count = MIN(OBJECTS_PER_JOB, w->total - first);
    if (!job->objects)
        job->objects = malloc(count * sizeof *job->objects);
    job->rows.has_failed |= !job->objects;
    if (!job->objects || mlp_result_read(w->page->result, first, count, job->objects,
                                         sizeof *job->objects, &job->error) != MLP_OK)
        return;
    for (size_t i = 0; i < count; i++) {
        if (format_is_json(w->report->style.format))
            text_add(&job->rows, JSON_SEPARATOR);
        if (w->report->style.format == FORMAT_GEOJSON)
            feature_of_object(&job->rows, &w->cells, &job->objects[i]);
        else
            columns_of_object(&(row){&job->rows, w->report->style.format}, &w->cells,
                              &job->objects[i]);
    }
}

static size_t jobs_for(size_t objects) {
    return (objects + OBJECTS_PER_JOB - 1) / OBJECTS_PER_JOB;
}

static bool write_objects(page_writer *w, mlp_error *error) {
    size_t at_once = MIN(jobs_for(w->total), (size_t)w->report->threads * JOBS_PER_THREAD);
    w->jobs = calloc(at_once + 1, sizeof *w->jobs);
    bool ok = w->jobs || fail_memory(error);
    for (; ok && w->first < w->total; w->first += at_once * OBJECTS_PER_JOB) {
        size_t count = MIN(at_once, jobs_for(w->total - w->first));
        jobs_run(w->report->threads, count, format_objects, w);
        for (row_job *job = w->jobs; ok && job < w->jobs + count; job++) {
            if (job->error.status != MLP_OK)
                *error = job->error;
            ok = job->error.status == MLP_OK && pass_on(w, &job->rows, error);
        }
    }
    for (size_t i = 0; w->jobs && i < at_once; i++) {
        free(w->jobs[i].objects);
        text_free(&w->jobs[i].rows);
    }
    free(w->jobs);
    return ok;
}

static void add_totals(const page_writer *w, const sums *total, text *out) {
    const char *unit = w->cells.unit;
    text_format(out, "\n%llu object%s: perimeter %.9g %s, area %.9g %s^2\n\n",
                (unsigned long long)total->objects, total->objects == 1 ? "" : "s",
                total->perimeter, unit, (double)total->pixels * w->cells.pixel_area, unit);
    for (int level = -1; level < w->cells.levels; level++) {
        row r = {out, FORMAT_TABLE, .is_header = level < 0};
        row_count(&r, "grid step", 1U << MAX(level, 0));
        row_real(&r, "mlp_length", total->mlp_length[MAX(level, 0)]);
        row_end(&r);
    }
}

static bool write_table(page_writer *w, text *out, mlp_error *error) {
    text_add(out, separator(w->report));
    if (!w->page->is_alone) {
        text_add(out, w->cells.file);
        if (w->page->page_count > 1)
            text_format(out, ", page %zu", w->cells.page);
        text_add(out, "\n");
    }
    add_header(w->report, out);
    sums total;
    if (!pass_on(w, out, error) || !write_objects(w, error) ||
        !sum_page(w->page->result, &total, error))
        return false;
    if (total.objects > 0)
        add_totals(w, &total, out);
    return pass_on(w, out, error);
}

static bool write_sums(const page_writer *w, text *out, mlp_error *error) {
    sums_list list = {0};
    bool ok = w->report->per == PER_LABEL ? sum_labels(w->page->result, &list, error)
                                          : (array_push(&list, (sums){0}) || fail_memory(error)) &&
                                                sum_page(w->page->result, list.items, error);
    for (size_t i = 0; ok && i < list.count; i++) {
        text_add(out, separator(w->report));
        columns_of_sums(&(row){out, w->report->style.format}, &w->cells, w->report->per,
                        &list.items[i]);
    }
    free(list.items);
    return ok && pass_on(w, out, error);
}

bool report_rows(const report *r, const report_page *page, text_sink *sink, void *context,
                 mlp_error *error) {
    const mlp_summary *summary = mlp_result_summary(page->result);
    text file = {0}, unit = {0}, out = {0};
    text_add_cell(&file, r->style, page->file);
    text_add_cell(&unit, r->style, summary->unit);
    page_writer w = {r,
                     page,
                     {text_string(&file), text_string(&unit), page->index + 1, summary->levels,
                      summary->pixel_width * summary->pixel_height},
                     sink,
                     context,
                     .total = summary->object_count};
    bool ok = file.has_failed || unit.has_failed ? fail_memory(error)
              : is_table_of_objects(r)           ? write_table(&w, &out, error)
              : r->per == PER_OBJECT             ? write_objects(&w, error)
                                                 : write_sums(&w, &out, error);
    text_free(&file);
    text_free(&unit);
    text_free(&out);
    return ok;
}
