#include "cli/batch/file_task.h"

#include "base/in_order.h"
#include "base/spool.h"
#include "cli/input/image_file.h"

enum { WORK_PER_FILE = 2048 };

typedef struct {
    page_task task; /* first, because the callbacks are given this */
    struct page_run *run;
    spool rows;
    bool is_ok;
    mlp_error error;
} page_slot;

typedef struct page_run {
    file_task *file;
    objects_file objects;
    in_order pages;
} page_run;

double input_work(const input *in) {
    return (double)in->size + WORK_PER_FILE;
}

static void report_progress(void *slot, double share) {
    const page_slot *s = slot;
    file_task *file = s->run->file;
    double work =
        input_work(file->file.input) * ((double)s->task.page + share) / (double)s->run->pages.count;
    if (work > file->work_reported) {
        console_advance(work - file->work_reported, 0);
        file->work_reported = work;
    }
}

static void fail_file(file_task *file, file_part part, const mlp_error *error) {
    findings_free(&file->findings);
    diagnostics_add(&file->findings.diagnostics, DIAGNOSTIC_ALWAYS, SAY_ERROR,
                    input_name(file->file.input), part, "%s", error->message);
    file->has_failed = true;
}

static bool pass_rows_on(void *slot, const char *bytes, size_t size, mlp_error *error) {
    const page_slot *s = slot;
    file_task *file = s->run->file;
    file->is_sound = s->task.page + 1 == s->run->pages.count;
    return file->sink(file, bytes, size, error);
}

/* Only the first unfinished page may pass its rows on. */
static bool take_rows(void *slot, const char *bytes, size_t size, mlp_error *error) {
    page_slot *s = slot;
    const in_order *pages = &s->run->pages;
    bool is_first = s->task.page == pages->first_unfinished && !pages->is_stopped;
    return is_first && spool_size(&s->rows) == 0 ? pass_rows_on(s, bytes, size, error)
                                                 : spool_append(&s->rows, bytes, size, error);
}

static bool is_drawn(const file_task *file, size_t page) {
    overlay_mode mode = file->file.settings->overlay;
    return mode != OVERLAY_NONE && (mode != OVERLAY_IF_ALONE || page == 0) &&
           !file->overlay_has_failed;
}

static double share_of_page(void *context, size_t page) {
    const page_run *run = context;
    const open_input *file = &run->file->file;
    bool goes_alone =
        is_drawn(run->file, page) || file->settings->objects_path || file->settings->options.volume;
    return goes_alone ? 1
                      : page_share_of_batch(mlp_image_frame(file->image, page), run->pages.workers);
}

static void run_page(void *context, size_t page, void *slot) {
    page_run *run = context;
    const file_task *file = run->file;
    page_slot *s = slot;
    bool is_alone_in_batch = run->pages.batch_size == 1;
    s->run = run;
    bool saves_objects = file->file.settings->objects_path && !file->objects_have_failed;
    s->task = (page_task){.file = &file->file,
                          .page = page,
                          .objects = saves_objects ? &run->objects : NULL,
                          .is_drawn = is_alone_in_batch && is_drawn(file, page),
                          .progress = is_alone_in_batch ? report_progress : NULL,
                          .sink = take_rows};
    s->is_ok = page_task_run(&s->task, &s->error);
}

static bool hand_over(page_slot *s) {
    if (!s->is_ok || !spool_pour(&s->rows, pass_rows_on, s, &s->error))
        return false;
    return findings_take(&s->run->file->findings, &s->task.findings) || fail_memory(&s->error);
}

static void finish_page(void *context, size_t page, void *slot) {
    (void)page;
    page_run *run = context;
    page_slot *s = slot;
    if (!run->pages.is_stopped) {
        run->pages.is_stopped = !hand_over(s);
        if (run->pages.is_stopped)
            fail_file(run->file, page_task_part(&s->task), &s->error);
        if (s->task.overlay_has_failed)
            run->file->overlay_has_failed = true;
        if (s->task.objects_have_failed)
            run->file->objects_have_failed = true;
        report_progress(s, 1);
    }
    spool_free(&s->rows);
    findings_free(&s->task.findings);
}

static void commit_objects(file_task *task, objects_file *objects) {
    mlp_error error;
    if (!objects->tiff || task->has_failed || task->objects_have_failed ||
        objects_file_commit(objects, &error))
        return;
    task->objects_have_failed = true;
    diagnostics_add(&task->findings.diagnostics, DIAGNOSTIC_ALWAYS, SAY_ERROR,
                    text_string(&objects->path), WHOLE_FILE, "%s", error.message);
}

static bool run_pages(file_task *task, mlp_error *error) {
    open_input *file = &task->file;
    file->parts = (file->settings->options.volume ? mlp_image_volume_count
                                                  : mlp_image_page_count)(file->image);
    page_run run = {.file = task,
                    .pages = {.count = file->parts,
                              .workers = file->settings->options.threads,
                              .slot_size = sizeof(page_slot),
                              .share_of_batch = share_of_page,
                              .run = run_page,
                              .finish = finish_page,
                              .context = &run}};
    bool ok = in_order_run(&run.pages) || fail_memory(error);
    if (ok)
        commit_objects(task, &run.objects);
    objects_file_free(&run.objects);
    return ok;
}

static bool open_intensity(file_task *task, mlp_error *error) {
    open_input *file = &task->file;
    const companion *p = &task->companions->intensity;
    int channels, wanted = file->settings->options.intensity_channels;
    if (!companion_open(p, file->settings, file->input, &file->intensity, error))
        return false;
    bool fits =
        !file->intensity ||
        (mlp_image_channels(file->intensity, file->image, &channels, error) == MLP_OK &&
         (channels == wanted ||
          fail(error, MLP_ERROR_ARGUMENT,
               "it has %d channel%s and the first of this run %d; measure it in a run of its own",
               channels, channels == 1 ? "" : "s", wanted)));
    return fits || companion_blame(p, file->settings, file->input, error);
}

/* Without its underlay, a mask is still measured. */
static void open_underlay(file_task *task) {
    open_input *file = &task->file;
    mlp_error error;
    task->overlay_has_failed = !companion_open(&task->companions->underlay, file->settings,
                                               file->input, &file->underlay, &error);
    if (task->overlay_has_failed)
        diagnostics_add(&task->findings.diagnostics, DIAGNOSTIC_ALWAYS, SAY_ERROR,
                        input_name(file->input), WHOLE_FILE, "no overlay: %s", error.message);
}

static bool measure_file(file_task *task, mlp_error *error) {
    open_input *file = &task->file;
    if (!image_file_open(file->input, file->settings->split_channels, &file->image, error))
        return false;
    /* A glob such as *.png takes in the overlays of earlier runs. */
    if (!file->image && file->is_alone)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "it is an overlay; give the mask it was drawn from");
    if (!file->image) {
        diagnostics_add(&task->findings.diagnostics, DIAGNOSTIC_SKIPPED, SAY_NOTE,
                        input_name(file->input), WHOLE_FILE, "skipped, because it is an overlay");
        return true;
    }
    open_underlay(task);
    return open_intensity(task, error) && run_pages(task, error);
}

void file_task_run(file_task *task) {
    mlp_error error;
    if (!measure_file(task, &error))
        fail_file(task, WHOLE_FILE, &error);
    companion_close(&task->companions->intensity, task->file.intensity);
    companion_close(&task->companions->underlay, task->file.underlay);
    mlp_image_free(task->file.image);
    console_advance(input_work(task->file.input) - task->work_reported, 1);
}
