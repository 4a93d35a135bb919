#include "image/runs.h"

#include <string.h>

bool run_buffer_add_row(run_buffer *b, run_row row) {
    run_writer w;
    if (!run_buffer_begin_row(b, row.count, &w))
        return false;
    memcpy(w.starts, row.starts, row.count * sizeof *w.starts);
    memcpy(w.codes, row.codes, row.count * sizeof *w.codes);
    w.count = row.count;
    run_buffer_end_row(b, &w, row.starts[row.count]);
    return true;
}

void run_buffer_clear(run_buffer *b) {
    b->starts.count = b->row_ends.count = 0;
}

void run_buffer_free(run_buffer *b) {
    free(b->starts.items);
    free(b->codes.items);
    free(b->row_ends.items);
}
