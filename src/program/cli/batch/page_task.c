#include "cli/batch/page_task.h"

#include <stdio.h>

#include "cli/batch/overlay_files.h"

/* An overlay that nobody asked for is no reason to fail. */
static void overlay_failed(page_task *task, const char *subject, const char *cause) {
    bool was_asked_for = task->settings->overlay != OVERLAY_IF_ALONE;
    remarks_add(&task->findings.remarks, REMARK_ALWAYS, was_asked_for ? SAY_ERROR : SAY_WARNING,
                subject, 0, "no overlay: %s", cause);
    task->overlay_has_failed = was_asked_for;
}

static bool plan_overlay(page_task *task, view *v) {
    mlp_box frame = mlp_image_frame(task->image, task->page);
    if (view_plan(frame, task->settings->crop, v))
        return true;
    char cause[100];
    snprintf(cause, sizeof cause, "--crop lies outside its %d x %d pixels", frame.width,
             frame.height);
    overlay_failed(task, input_name(task->input), cause);
    return false;
}

static void save_overlay(page_task *task, const mlp_result *result, view v) {
    const settings *s = task->settings;
    const overlay o = {
        input_name(task->input), task->image, task->underlay, task->page, result, v, &s->captions};
    remarks *said = &task->findings.remarks;
    text path = {0};
    mlp_error error;
    if (!overlay_files_save(s, task->input, &o, &path, &error))
        overlay_failed(task, text_string(&path), error.message);
    else if (s->overlay == OVERLAY_IF_ALONE)
        remarks_add(said, REMARK_ALWAYS, SAY_NOTE, NULL, 0, "wrote the overlay %s%s",
                    text_string(&path),
                    page_number(task) ? " of page 1; --overlay FOLDER draws every page" : "");
    else if (s->overlay == OVERLAY_FILE && task->page == 1)
        remarks_add(said, REMARK_ALWAYS, SAY_NOTE, NULL, 0, "later pages are drawn to %s and so on",
                    text_string(&path));
    text_free(&path);
}

static bool report_result(page_task *task, const mlp_result *result, mlp_error *error) {
    const char *name = input_name(task->input);
    const mlp_summary *summary = mlp_result_summary(result);
    findings *f = &task->findings;
    size_t number = page_number(task);
    for (size_t i = 0; i < summary->note_count; i++)
        remarks_add(&f->remarks, summary->note_kinds[i],
                    summary->notes[i].is_warning ? SAY_WARNING : SAY_NOTE, name, number, "%s",
                    summary->notes[i].text);
    if (mlp_series_add(task->series, result, error) != MLP_OK)
        return false;
    if (mlp_result_row_count(result, task->settings->report.per) > 0)
        findings_note_unit(f, name, summary->unit);

    report_page rows = {name, number, task->is_alone && number == 0, result};
    if (!report_rows(&task->settings->report, &rows, task->sink, task, error))
        return false;
    if (rows.has_degenerate_ring)
        remarks_add(&f->remarks, REMARK_DEGENERATE_RING, SAY_NOTE, name, number,
                    "some polygons shrink to a line or a point in places; for QuPath and GIS, "
                    "--polygon edge gives valid ones");
    return !task->settings->plot || array_push(&f->plotted, step_series_of(result, name, number)) ||
           fail_memory(error);
}

bool page_task_run(page_task *task, mlp_error *error) {
    mlp_options options = task->settings->options;
    options.progress = task->progress;
    options.progress_context = task;
    view v;
    bool is_drawn = task->is_drawn && plan_overlay(task, &v);
    if (is_drawn)
        view_keep_polygons(&v, &options);
    mlp_result *result;
    bool ok = mlp_measure(task->image, task->page, &options, &result, error) == MLP_OK &&
              report_result(task, result, error);
    if (ok && is_drawn)
        save_overlay(task, result, v);
    mlp_result_free(result);
    return ok;
}
