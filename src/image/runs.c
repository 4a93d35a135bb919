#include "image/runs.h"

bool run_buffer_begin_row(run_buffer *b, size_t count, run_writer *writer) {
    size_t used = b->starts.count;
    if (!array_reserve(&b->starts, used + count + 1) ||
        !array_reserve(&b->codes, used + count + 1) ||
        !array_reserve(&b->row_ends, b->row_ends.count + 1))
        return false;
    *writer = (run_writer){b->starts.items + used, b->codes.items + used, 0};
    return true;
}

void run_buffer_end_row(run_buffer *b, const run_writer *writer, int32_t end) {
    writer->starts[writer->count] = end;
    b->starts.count += writer->count + 1;
    b->row_ends.items[b->row_ends.count++] = b->starts.count;
}

run_row run_buffer_row(const run_buffer *b, size_t index) {
    size_t first = index ? b->row_ends.items[index - 1] : 0;
    return (run_row){b->starts.items + first, b->codes.items + first,
                     b->row_ends.items[index] - first - 1};
}

void run_buffer_clear(run_buffer *b) {
    b->starts.count = b->row_ends.count = 0;
}

void run_buffer_free(run_buffer *b) {
    free(b->starts.items);
    free(b->codes.items);
    free(b->row_ends.items);
}
