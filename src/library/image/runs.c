#include "image/runs.h"

void run_buffer_clear(run_buffer *b) {
    b->starts.count = b->row_ends.count = 0;
}

void run_buffer_free(run_buffer *b) {
    free(b->starts.items);
    free(b->codes.items);
    free(b->row_ends.items);
}
