/* From the decoder on, an image is rows of runs. */
#pragma once

#include "base/array.h"
#include "mlp/mlp.h"

/* Run i has the pixel code codes[i] (see pixel_format.h) from starts[i] up to starts[i + 1]. The
 * runs cover the row, and neighbours differ. */
typedef struct run_row {
    const int32_t *starts;
    const uint64_t *codes;
    size_t count;
} run_row;

/* A run of object pixels. Spans of one label never touch within a row. */
typedef struct span {
    int32_t start, end;
    uint64_t label;
} span;

/* Rows of runs, written one after the other. A zeroed buffer is empty. */
typedef struct run_buffer {
    ARRAY(int32_t) starts;
    ARRAY(uint64_t) codes;
    ARRAY(size_t) row_ends;
} run_buffer;

/* The row that is being written. */
typedef struct run_writer {
    int32_t *starts;
    uint64_t *codes;
    size_t count;
} run_writer;

/* Reserves capacity for a row of at most `count` runs. */
static inline bool run_buffer_begin_row(run_buffer *b, size_t count, run_writer *writer) {
    size_t used = b->starts.count;
    if (!array_reserve(&b->starts, used + count + 1) ||
        !array_reserve(&b->codes, used + count + 1) ||
        !array_reserve(&b->row_ends, b->row_ends.count + 1))
        return false;
    *writer = (run_writer){b->starts.items + used, b->codes.items + used, 0};
    return true;
}

static inline void run_buffer_end_row(run_buffer *b, const run_writer *writer, int32_t end) {
    writer->starts[writer->count] = end;
    b->starts.count += writer->count + 1;
    b->row_ends.items[b->row_ends.count++] = b->starts.count;
}

static inline run_row run_buffer_row(const run_buffer *b, size_t index) {
    size_t first = index ? b->row_ends.items[index - 1] : 0;
    return (run_row){b->starts.items + first, b->codes.items + first,
                     b->row_ends.items[index] - first - 1};
}

/* Appends a copy. Returns false if memory ran out. */
bool run_buffer_add_row(run_buffer *b, run_row row);
void run_buffer_clear(run_buffer *b);
void run_buffer_free(run_buffer *b);

/* From `start` on, pixels have `code`. */
static inline void run_writer_add(run_writer *w, int32_t start, uint64_t code) {
    w->starts[w->count] = start;
    w->codes[w->count] = code;
    w->count += w->count == 0 || w->codes[w->count - 1] != code;
}

static inline uint32_t code_hash(uint64_t code) {
    return (uint32_t)((code ^ code >> 32) * 0x9e3779b97f4a7c15 >> 32);
}
