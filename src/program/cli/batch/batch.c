/*
 * A file's rows wait in a spool until the file is known to be sound and all before it are written.
 * The first unfinished file owns the output: its thread may write straight through, and whoever
 * finishes it writes those that were waiting behind it.
 */
#include "cli/batch/batch.h"

#include <stdatomic.h>

#include "base/jobs.h"
#include "base/spool.h"
#include "cli/console.h"
#include "cli/output.h"

/* Files go in waves, which bounds how many can be waiting behind a slow one. */
enum { FILES_PER_THREAD = 64, COPY_SIZE = 1 << 16 };

typedef struct {
    file_task task; /* first, because the sink is given this */
    struct batch *batch;
    spool rows;
    bool is_written_through, is_done;
} slot;

typedef struct batch {
    const settings *settings;
    output output;
    size_t bytes_to_drop; /* of the separator before the first row */
    bool has_head;
    atomic_bool output_has_failed;
    mlp_error output_error;

    slot *slots;
    size_t slot_count;
    atomic_size_t next_to_write;
    size_t measured, failures, overlay_failures;
    step_series_list plotted;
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

static void write_rows(batch *b, const char *bytes, size_t size) {
    size_t dropped = MIN(b->bytes_to_drop, size);
    b->bytes_to_drop -= dropped;
    write_head_once(b);
    if (size > dropped)
        write_bytes(b, bytes + dropped, size - dropped);
}

static void write_spool(batch *b, spool *rows) {
    char bytes[COPY_SIZE];
    for (uint64_t done = 0; done < spool_size(rows) && !b->output_has_failed; done += COPY_SIZE) {
        size_t size = (size_t)MIN(COPY_SIZE, spool_size(rows) - done);
        if (spool_read(rows, done, bytes, size, &b->output_error))
            write_rows(b, bytes, size);
        else
            b->output_has_failed = true;
    }
    spool_free(rows);
}

static bool take_rows(void *context, const char *bytes, size_t size, mlp_error *error) {
    slot *s = context;
    batch *b = s->batch;
    /* A small file is not written through, so that even a late failure leaves no rows of it. */
    bool is_large = spool_size(&s->rows) + size > COPY_SIZE || s->is_written_through;
    if (!is_large || !s->task.is_sound || s != &b->slots[b->next_to_write])
        return spool_append(&s->rows, bytes, size, error);
    s->is_written_through = true;
    write_spool(b, &s->rows);
    write_rows(b, bytes, size);
    return true;
}

static void write_slot(batch *b, slot *s) {
    if (!s->task.has_failed)
        write_spool(b, &s->rows);
    else if (s->is_written_through && !b->output_has_failed)
        b->output_has_failed = !fail(&b->output_error, MLP_ERROR_IO, "the results are incomplete");
    for (size_t i = 0; !s->task.has_failed && i < s->task.plotted.count; i++)
        if (!array_push(&b->plotted, s->task.plotted.items[i]))
            b->output_has_failed = !fail_memory(&b->output_error);
    free(s->task.plotted.items);
    console_print(&s->task.messages);
    b->measured += !s->task.has_failed;
    b->failures += s->task.has_failed;
    b->overlay_failures += s->task.overlay_has_failed;
    spool_free(&s->rows);
    text_free(&s->task.messages);
}

static void run_slot(void *context, size_t index, int lane) {
    (void)lane;
    batch *b = context;
    if (!b->output_has_failed)
        file_task_run(&b->slots[index].task);
#pragma omp critical(batch)
    {
        b->slots[index].is_done = true;
        for (; b->next_to_write < b->slot_count && b->slots[b->next_to_write].is_done;
             b->next_to_write++)
            write_slot(b, &b->slots[b->next_to_write]);
    }
}

static void run_waves(batch *b, file_task model, const input *inputs, size_t count) {
    int threads = b->settings->options.threads;
    size_t wave = MIN(count, (size_t)threads * FILES_PER_THREAD);
    b->slots = calloc(wave + 1, sizeof *b->slots);
    if (!b->slots) {
        b->output_has_failed = !fail_memory(&b->output_error);
        return;
    }
    for (size_t first = 0; first < count && !b->output_has_failed; first += wave) {
        b->slot_count = MIN(wave, count - first);
        b->next_to_write = 0;
        for (size_t i = 0; i < b->slot_count; i++) {
            model.input = &inputs[first + i];
            b->slots[i] = (slot){model, b};
        }
        jobs_run(threads, b->slot_count, run_slot, b);
    }
    free(b->slots);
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
    bool ok = (step_plot(&b->plotted, s->plot_format, &picture, &error) &&
               output_save(s->plot, &picture, &error)) ||
              complain(s->plot, &error);
    text_free(&picture);
    return ok;
}

bool batch_run(const settings *s, const input *inputs, size_t count, const mlp_image *underlay,
               bool is_alone) {
    batch b = {s, .bytes_to_drop = report_separator_size(&s->report)};
    b.output_has_failed = !output_open(&b.output, s->output, &b.output_error);
    double work = 0;
    for (size_t i = 0; i < count; i++)
        work += input_work(&inputs[i]);
    console_start_progress(work, count, "files");
    run_waves(&b, (file_task){s, NULL, underlay, is_alone, take_rows}, inputs, count);
    console_hide_progress();
    bool ok = finish_output(&b) && (b.plotted.count == 0 || save_plot(&b));
    free(b.plotted.items);
    output_close(&b.output);
    if (b.overlay_failures > 0 && count > 1)
        console_say(SAY_ERROR, NULL, "%zu of %zu files have no overlay", b.overlay_failures, count);
    if (b.failures > 0 && count > 1)
        console_say(SAY_ERROR, NULL, "%zu of %zu files failed", b.failures, count);
    return ok && b.failures == 0 && b.overlay_failures == 0;
}
