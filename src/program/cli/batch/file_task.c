#include "cli/batch/file_task.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/batch/overlay_files.h"
#include "cli/console.h"
#include "report/png_file.h"

/* A long stack would otherwise say the same of every page. */
enum { MOST_PAGES_WITH_NOTES = 3, WORK_PER_FILE = 2048 };

typedef struct {
    file_task *task;
    const char *name;
    mlp_image *image;
    size_t page, page_count;
    size_t pages_with[2]; /* notes, and warnings */
} file_state;

double input_work(const input *in) {
    return (double)in->size + WORK_PER_FILE;
}

static void report_progress(void *context, double share) {
    const file_state *f = context;
    double work = input_work(f->task->input) * ((double)f->page + share) / (double)f->page_count;
    if (work > f->task->work_reported) {
        console_advance(work - f->task->work_reported, 0);
        f->task->work_reported = work;
    }
}

static void say_of_page(const file_state *f, severity level, const char *message) {
    char page[32] = "";
    if (f->page_count > 1)
        snprintf(page, sizeof page, "page %zu: ", f->page + 1);
    console_compose(&f->task->messages, level, f->name, "%s%s", page, message);
}

static void pass_on_notes(file_state *f, const mlp_summary *summary) {
    bool has[2] = {false, false};
    for (size_t i = 0; i < summary->note_count; i++) {
        const mlp_note *note = &summary->notes[i];
        has[note->is_warning] = true;
        if (f->pages_with[note->is_warning] < MOST_PAGES_WITH_NOTES)
            say_of_page(f, note->is_warning ? SAY_WARNING : SAY_NOTE, note->text);
    }
    for (int kind = 0; kind < 2; kind++) {
        f->pages_with[kind] += has[kind];
        if (f->page + 1 == f->page_count && f->pages_with[kind] > MOST_PAGES_WITH_NOTES)
            console_compose(&f->task->messages, kind ? SAY_WARNING : SAY_NOTE, f->name,
                            "%zu more pages have %s", f->pages_with[kind] - MOST_PAGES_WITH_NOTES,
                            kind ? "warnings" : "notes");
    }
}

/* An overlay that nobody asked for is no reason to fail. */
static void overlay_failed(const file_state *f, const char *subject, const char *cause) {
    bool was_asked_for = f->task->settings->overlay != OVERLAY_IF_ALONE;
    console_compose(&f->task->messages, was_asked_for ? SAY_ERROR : SAY_WARNING, subject,
                    "no overlay: %s", cause);
    f->task->overlay_has_failed |= was_asked_for;
}

static bool plan_overlay(const file_state *f, view *v) {
    const settings *s = f->task->settings;
    if (s->overlay == OVERLAY_NONE || (s->overlay == OVERLAY_IF_ALONE && f->page > 0) ||
        f->task->overlay_has_failed)
        return false;
    mlp_box frame = mlp_image_frame(f->image, f->page);
    if (view_plan(frame, s->crop, v))
        return true;
    char cause[100];
    snprintf(cause, sizeof cause, "--crop lies outside its %d x %d pixels", frame.width,
             frame.height);
    overlay_failed(f, f->name, cause);
    return false;
}

static void save_overlay(const file_state *f, const mlp_result *result, view v) {
    file_task *task = f->task;
    const overlay o = {f->name, f->image, task->underlay,           f->page,
                       result,  v,        &task->settings->captions};
    text path = {0};
    mlp_error error;
    if (!overlay_files_save(task->settings, task->input, &o, &path, &error))
        overlay_failed(f, text_string(&path), error.message);
    else if (task->settings->overlay == OVERLAY_IF_ALONE)
        console_compose(&task->messages, SAY_NOTE, NULL, "wrote the overlay %s%s",
                        text_string(&path),
                        f->page_count > 1 ? " of page 1; --overlay FOLDER draws every page" : "");
    else if (task->settings->overlay == OVERLAY_FILE && f->page == 1)
        console_compose(&task->messages, SAY_NOTE, NULL, "later pages are drawn to %s and so on",
                        text_string(&path));
    text_free(&path);
}

static bool measure_page(file_state *f, mlp_error *error) {
    file_task *task = f->task;
    mlp_options options = task->settings->options;
    options.progress = report_progress;
    options.progress_context = f;
    view v;
    bool is_drawn = plan_overlay(f, &v);
    if (is_drawn)
        view_keep_polygons(&v, &options);
    mlp_result *result;
    if (mlp_measure(f->image, f->page, &options, &result, error) != MLP_OK)
        return false;
    pass_on_notes(f, mlp_result_summary(result));
    task->is_sound = f->page + 1 == f->page_count;
    const report_page rows = {f->name, f->page, f->page_count, task->is_alone && f->page_count == 1,
                              result};
    bool ok = report_rows(&task->settings->report, &rows, task->sink, task, error);
    if (ok && task->settings->plot)
        ok = array_push(&task->plotted,
                        step_series_of(result, f->name, f->page_count > 1 ? f->page + 1 : 0)) ||
             fail_memory(error);
    if (ok && is_drawn)
        save_overlay(f, result, v);
    mlp_result_free(result);
    return ok;
}

/* A glob such as *.png takes in the overlays of earlier runs. Those leave f->image NULL. */
static bool open_descriptor(file_state *f, int fd, mlp_error *error) {
    if (!png_file_has_our_mark(fd))
        return mlp_image_open_fd(fd, &f->image, error) == MLP_OK;
    console_compose(&f->task->messages, SAY_NOTE, f->name, "skipped, because it is an overlay");
    return !f->task->is_alone ||
           fail(error, MLP_ERROR_NOT_A_MASK, "it is an overlay; give the mask it was drawn from");
}

static bool open_input(file_state *f, const input *in, mlp_error *error) {
    if (in->failure == INPUT_EMPTY_FOLDER)
        return fail(error, MLP_ERROR_IO, "there is no PNG or TIFF image in this folder");
    if (in->failure)
        return fail_system(error, "cannot open it", in->failure);
    if (strcmp(in->path, "-") == 0)
        return isatty(STDIN_FILENO)
                   ? fail(error, MLP_ERROR_IO, "it is a terminal; pipe an image in")
                   : open_descriptor(f, STDIN_FILENO, error);
    int fd = open(in->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return fail_system(error, "cannot open it", errno);
    bool ok = open_descriptor(f, fd, error);
    close(fd);
    return ok;
}

void file_task_run(file_task *task) {
    file_state f = {task, input_name(task->input)};
    mlp_error error;
    bool ok = open_input(&f, task->input, &error);
    f.page_count = ok && f.image ? mlp_image_page_count(f.image) : 0;
    while (ok && f.page < f.page_count) {
        ok = measure_page(&f, &error);
        f.page += ok;
    }
    if (!ok) {
        text_free(&task->messages);
        say_of_page(&f, SAY_ERROR, error.message);
    }
    task->has_failed = !ok;
    mlp_image_free(f.image);
    console_advance(input_work(task->input) - task->work_reported, 1);
}
