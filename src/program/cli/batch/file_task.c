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
    const mlp_image *image;
    in_order pages;
} page_run;

double input_work(const input *in) {
    return (double)in->size + WORK_PER_FILE;
}

static void report_progress(void *slot, double share) {
    const page_slot *s = slot;
    file_task *file = s->run->file;
    double work =
        input_work(file->input) * ((double)s->task.page + share) / (double)s->run->pages.count;
    if (work > file->work_reported) {
        console_advance(work - file->work_reported, 0);
        file->work_reported = work;
    }
}

static void fail_file(file_task *file, size_t page, const mlp_error *error) {
    findings_free(&file->findings);
    remarks_add(&file->findings.remarks, REMARK_ALWAYS, SAY_ERROR, input_name(file->input), page,
                "%s", error->message);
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
    overlay_mode mode = file->settings->overlay;
    return mode != OVERLAY_NONE && (mode != OVERLAY_IF_ALONE || page == 0) &&
           !file->overlay_has_failed;
}

static double share_of_page(void *context, size_t page) {
    const page_run *run = context;
    return is_drawn(run->file, page) ? 1 : page_share_of_wave(run->image, page, run->pages.lanes);
}

static void run_page(void *context, size_t page, void *slot) {
    page_run *run = context;
    const file_task *file = run->file;
    page_slot *s = slot;
    bool is_alone_in_wave = run->pages.wave_size == 1;
    s->run = run;
    s->task = (page_task){.settings = file->settings,
                          .input = file->input,
                          .image = run->image,
                          .underlay = file->underlay,
                          .series = file->series,
                          .page = page,
                          .is_alone = file->is_alone,
                          .is_drawn = is_alone_in_wave && is_drawn(file, page),
                          .progress = is_alone_in_wave ? report_progress : NULL,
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
            fail_file(run->file, page_number(&s->task), &s->error);
        if (s->task.overlay_has_failed)
            run->file->overlay_has_failed = true;
        report_progress(s, 1);
    }
    spool_free(&s->rows);
    findings_free(&s->task.findings);
}

static bool run_pages(file_task *file, const mlp_image *image, mlp_error *error) {
    page_run run = {.file = file,
                    .image = image,
                    .pages = {.count = mlp_image_page_count(image),
                              .lanes = file->settings->options.threads,
                              .slot_size = sizeof(page_slot),
                              .share_of_wave = share_of_page,
                              .run = run_page,
                              .finish = finish_page,
                              .context = &run}};
    return in_order_run(&run.pages) || fail_memory(error);
}

void file_task_run(file_task *task) {
    mlp_image *image = NULL;
    mlp_error error;
    bool ok = image_file_open(task->input, task->settings->split_channels, &image, &error);
    /* A glob such as *.png takes in the overlays of earlier runs. */
    if (ok && !image && task->is_alone)
        ok =
            fail(&error, MLP_ERROR_NOT_A_MASK, "it is an overlay; give the mask it was drawn from");
    else if (ok && !image)
        remarks_add(&task->findings.remarks, REMARK_SKIPPED, SAY_NOTE, input_name(task->input), 0,
                    "skipped, because it is an overlay");
    if (!ok || (image && !run_pages(task, image, &error)))
        fail_file(task, 0, &error);
    mlp_image_free(image);
    console_advance(input_work(task->input) - task->work_reported, 1);
}
