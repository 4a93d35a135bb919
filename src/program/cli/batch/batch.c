/*
 * A file's rows wait in a spool until the file is known to be sound and all before it are written.
 * The first unfinished file owns the output, and may write straight through.
 */
#include "cli/batch/batch.h"

#include <stdatomic.h>

#include "base/in_order.h"
#include "base/jobs.h"
#include "base/spool.h"
#include "cli/backup.h"
#include "cli/input/image_file.h"
#include "cli/output.h"

enum { FILES_PER_THREAD = 64, SMALL_SIZE = 1 << 16 };

typedef struct {
    file_task task; /* first, because the sink is given this */
    struct batch *batch;
    size_t index;
    spool rows;
    bool is_written_through;
} slot;

typedef struct batch {
    const settings *settings;
    output output;
    size_t bytes_to_drop; /* of the separator before the first row */
    bool has_head;
    atomic_bool output_has_failed;
    mlp_error output_error;

    file_task model;
    const input *inputs;
    in_order order;
    size_t measured, failures, overlay_failures, object_failures;
    findings findings;
} batch;

static void write_bytes(batch *b, const char *bytes, size_t size) {
    if (b->settings->report.style.for_terminal)
        console_hide_progress();
    if (!b->output_has_failed && !output_write(&b->output, bytes, size, &b->output_error))
        b->output_has_failed = true;
}

static void write_part(batch *b, void (*compose)(const report *, text *)) {
    text part = {0};
    compose(&b->settings->report, &part);
    if (part.has_failed)
        b->output_has_failed = !fail_memory(&b->output_error);
    write_bytes(b, part.bytes.items, part.bytes.count);
    text_free(&part);
}

static void write_head_once(batch *b) {
    if (!b->has_head)
        write_part(b, report_head);
    b->has_head = true;
}

static bool write_rows(void *context, const char *bytes, size_t size, mlp_error *error) {
    (void)error;
    batch *b = context;
    size_t dropped = MIN(b->bytes_to_drop, size);
    b->bytes_to_drop -= dropped;
    write_head_once(b);
    if (size > dropped)
        write_bytes(b, bytes + dropped, size - dropped);
    return !b->output_has_failed;
}

static void write_spool(batch *b, spool *rows) {
    if (!spool_pour(rows, write_rows, b, &b->output_error))
        b->output_has_failed = true;
}

static bool take_rows(void *context, const char *bytes, size_t size, mlp_error *error) {
    slot *s = context;
    batch *b = s->batch;
    /* A small file is not written through, so that even a late failure leaves no rows of it. */
    bool is_large = spool_size(&s->rows) + size > SMALL_SIZE || s->is_written_through;
    if (!is_large || !s->task.is_sound || s->index != b->order.first_unfinished)
        return spool_append(&s->rows, bytes, size, error);
    s->is_written_through = true;
    write_spool(b, &s->rows);
    write_rows(b, bytes, size, error);
    return true;
}

static double share_of_file(void *context, size_t index) {
    (void)index;
    return 1.0 / FILES_PER_THREAD / ((const batch *)context)->order.workers;
}

static void run_slot(void *context, size_t index, void *memory) {
    batch *b = context;
    slot *s = memory;
    *s = (slot){.task = b->model, .batch = b, .index = index};
    s->task.file.input = &b->inputs[index];
    file_task_run(&s->task);
}

static void write_slot(void *context, size_t index, void *memory) {
    (void)index;
    batch *b = context;
    slot *s = memory;
    if (!s->task.has_failed)
        write_spool(b, &s->rows);
    else if (s->is_written_through && !b->output_has_failed)
        b->output_has_failed = !fail(&b->output_error, MLP_ERROR_IO, "the results are incomplete");
    b->overlay_failures += s->task.findings.overlay_has_failed;
    b->object_failures += s->task.findings.objects_have_failed;
    if (!findings_take(&b->findings, &s->task.findings))
        b->output_has_failed = !fail_memory(&b->output_error);
    diagnostics_print(&b->findings.diagnostics);
    b->measured += !s->task.has_failed;
    b->failures += s->task.has_failed;
    spool_free(&s->rows);
    b->order.is_stopped = b->output_has_failed;
}

static void run_files(void *context) {
    batch *b = context;
    if (!b->output_has_failed && !in_order_run(&b->order))
        b->output_has_failed = !fail_memory(&b->output_error);
}

/* If nothing could be measured, an earlier file of results is worth more than an empty one. */
static bool finish_output(batch *b) {
    if (b->measured > 0 || b->failures == 0) {
        write_head_once(b);
        write_part(b, report_foot);
        if (!b->output_has_failed && !output_commit(&b->output, &b->output_error))
            b->output_has_failed = true;
    }
    return !b->output_has_failed || complain(b->output.name, &b->output_error);
}

static bool save_plot(const batch *b) {
    const settings *s = b->settings;
    text picture = {0};
    mlp_error error;
    bool ok = (step_plot(&b->findings.plotted, s->plot_format, &picture, &error) &&
               picture_file_save(s->plot, &picture, &error)) ||
              complain(s->plot, &error);
    text_free(&picture);
    return ok;
}

bool batch_run(const settings *s, const input *inputs, size_t count, const companions *others,
               bool is_alone) {
    batch b = {.settings = s,
               .bytes_to_drop = report_separator_size(&s->report),
               .model = {.file = {.settings = s, .is_alone = is_alone},
                         .companions = others,
                         .sink = take_rows},
               .inputs = inputs,
               .order = {.count = count,
                         .workers = image_files_at_once(s->options.threads),
                         .slot_size = sizeof(slot),
                         .share_of_batch = share_of_file,
                         .run = run_slot,
                         .finish = write_slot,
                         .context = &b}};
    if (mlp_series_new(&s->options, &b.model.file.series, &b.output_error) != MLP_OK)
        return complain(NULL, &b.output_error);
    b.output_has_failed = !output_open(&b.output, s->output, &b.output_error);
    double work = 0;
    for (size_t i = 0; i < count; i++)
        work += input_work(&inputs[i]);
    console_start_progress(work, count, "files");
    jobs_with_pool(s->options.threads, run_files, &b);
    console_hide_progress();
    bool ok = finish_output(&b) && (b.findings.plotted.count == 0 || save_plot(&b));
    findings_sum_up(&b.findings);
    const char *warning = mlp_series_warning(b.model.file.series);
    if (warning)
        console_say(SAY_WARNING, count == 1 ? input_name(inputs) : NULL, "%s", warning);
    mlp_series_free(b.model.file.series);
    findings_free(&b.findings);
    output_close(&b.output);
    const size_t failures[] = {b.overlay_failures, b.object_failures, b.failures};
    const char *const outcomes[] = {"have no overlay", "have no saved objects", "failed"};
    for (size_t i = 0; count > 1 && i < COUNT_OF(failures); i++)
        if (failures[i] > 0)
            console_say(SAY_ERROR, NULL, "%zu of %zu files %s", failures[i], count, outcomes[i]);
    return ok && b.failures == 0 && b.overlay_failures == 0 && b.object_failures == 0;
}
