#include "cli/batch/file_task.h"

#include "base/spool.h"
#include "cli/batch/in_order.h"
#include "cli/input/image_file.h"

/* Pages go in waves, which bounds how many rows can be waiting behind a slow one. */
enum { WAVE_PIXELS_PER_THREAD = 1 << 24, WAVE_PAGES_PER_THREAD = 256 };
enum { WORK_PER_FILE = 2048 };

typedef struct {
    page_task task; /* first, because the callbacks are given this */
    struct wave *wave;
    spool rows;
    bool is_ok;
    mlp_error error;
} page_slot;

typedef struct wave {
    file_task *file;
    const mlp_image *image;
    size_t page_count;
    page_slot *slots;
    in_order order;
    atomic_bool has_failed;
} wave;

double input_work(const input *in) {
    return (double)in->size + WORK_PER_FILE;
}

static void report_progress(void *slot, double share) {
    const page_slot *s = slot;
    file_task *file = s->wave->file;
    double work =
        input_work(file->input) * ((double)s->task.page + share) / (double)s->wave->page_count;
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
    file_task *file = s->wave->file;
    file->is_sound = s->task.page + 1 == s->wave->page_count;
    return file->sink(file, bytes, size, error);
}

/* Only the first unfinished page may pass its rows on. */
static bool take_rows(void *slot, const char *bytes, size_t size, mlp_error *error) {
    page_slot *s = slot;
    const wave *w = s->wave;
    return s == &w->slots[w->order.first_unfinished] && !w->has_failed && spool_size(&s->rows) == 0
               ? pass_rows_on(s, bytes, size, error)
               : spool_append(&s->rows, bytes, size, error);
}

static void run_page(void *context, size_t index) {
    const wave *w = context;
    page_slot *s = &w->slots[index];
    s->is_ok = !w->has_failed && page_task_run(&s->task, &s->error);
}

static void finish_page(void *context, size_t index) {
    wave *w = context;
    page_slot *s = &w->slots[index];
    if (!w->has_failed) {
        w->has_failed =
            !s->is_ok || !spool_pour(&s->rows, pass_rows_on, s, &s->error) ||
            !(findings_take(&w->file->findings, &s->task.findings) || fail_memory(&s->error));
        if (w->has_failed)
            fail_file(w->file, page_number(&s->task), &s->error);
        w->file->overlay_has_failed |= s->task.overlay_has_failed;
        report_progress(s, 1);
    }
    spool_free(&s->rows);
    findings_free(&s->task.findings);
}

static bool is_drawn(const file_task *file, size_t page) {
    overlay_mode mode = file->settings->overlay;
    return mode != OVERLAY_NONE && (mode != OVERLAY_IF_ALONE || page == 0) &&
           !file->overlay_has_failed;
}

/* A page that is large, or is drawn, has a wave to itself. */
static size_t size_of_wave(const wave *w, size_t first) {
    size_t threads = (size_t)w->file->settings->options.threads, count = 0;
    size_t most = is_drawn(w->file, first) ? 1 : threads * WAVE_PAGES_PER_THREAD;
    for (uint64_t pixels = 0; count < MIN(most, w->page_count - first); count++) {
        mlp_box frame = mlp_image_frame(w->image, first + count);
        pixels += (uint64_t)frame.width * (uint64_t)frame.height;
        if (pixels > threads * WAVE_PIXELS_PER_THREAD)
            break;
    }
    return MAX(count, 1);
}

static bool run_wave(wave *w, size_t first, size_t count) {
    const file_task *file = w->file;
    w->slots = calloc(count, sizeof *w->slots);
    for (size_t i = 0; w->slots && i < count; i++)
        w->slots[i] = (page_slot){{file->settings, file->input, w->image, file->underlay, first + i,
                                   file->is_alone, is_drawn(file, first + i),
                                   count == 1 ? report_progress : NULL, take_rows},
                                  w};
    bool ok = w->slots && in_order_run(&w->order, file->settings->options.threads, count);
    free(w->slots);
    return ok;
}

static bool run_waves(file_task *file, const mlp_image *image, mlp_error *error) {
    wave w = {file, image, mlp_image_page_count(image), .order = {run_page, finish_page, &w}};
    for (size_t first = 0, count; first < w.page_count && !w.has_failed; first += count) {
        count = size_of_wave(&w, first);
        if (!run_wave(&w, first, count))
            return fail_memory(error);
    }
    return true;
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
    if (!ok || (image && !run_waves(task, image, &error)))
        fail_file(task, 0, &error);
    mlp_image_free(image);
    console_advance(input_work(task->input) - task->work_reported, 1);
}
