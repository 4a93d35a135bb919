#include "cli/batch/results_file.h"

#include "cli/console.h"

static void write_bytes(results_file *r, const char *bytes, size_t size) {
    if (r->format->style.for_terminal)
        console_hide_progress();
    if (!r->has_failed && !output_write(&r->output, bytes, size, &r->error))
        r->has_failed = true;
}

static void write_part(results_file *r, void (*compose)(const row_format *, text *)) {
    text part = {0};
    compose(r->format, &part);
    if (part.has_failed)
        r->has_failed = !fail_memory(&r->error);
    write_bytes(r, part.bytes.items, part.bytes.count);
    text_free(&part);
}

static void write_head_once(results_file *r) {
    if (!r->has_head)
        write_part(r, row_format_head);
    r->has_head = true;
}

static bool write_rows(void *context, const char *bytes, size_t size, mlp_error *error) {
    (void)error;
    results_file *r = context;
    const size_t dropped = MIN(r->bytes_to_drop, size);
    r->bytes_to_drop -= dropped;
    write_head_once(r);
    if (size > dropped)
        write_bytes(r, bytes + dropped, size - dropped);
    return !r->has_failed;
}

static bool format_rows(const void *context, const row_block *rows, text *kept, mlp_error *error) {
    return row_format_block(((const results_file *)context)->format, rows, kept, error);
}

static void take_text(void *context, spool *kept) {
    results_file *r = context;
    if (!spool_pour(kept, write_rows, r, &r->error))
        r->has_failed = true;
}

row_consumer results_file_open(results_file *r, const char *path, const row_format *format) {
    *r = (results_file){.format = format, .bytes_to_drop = row_format_separator_size(format)};
    r->has_failed = !output_open(&r->output, path, &r->error);
    return (row_consumer){r, &format->read, format_rows, take_text};
}

bool results_file_close(results_file *r, bool is_wanted) {
    if (is_wanted) {
        write_head_once(r);
        write_part(r, row_format_foot);
        if (!r->has_failed && !output_commit(&r->output, &r->error))
            r->has_failed = true;
    }
    const bool ok = !r->has_failed || complain(r->output.name, &r->error);
    output_close(&r->output);
    return ok;
}
