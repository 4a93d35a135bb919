/* Turns rows of stored samples into runs. Only pixels where a byte changes are looked at. */
#pragma once

#include "image/cpu/byte_scanner.h"
#include "image/pixel_format.h"
#include "image/runs.h"

/* Scratch memory for one thread. It starts as zeros. */
typedef struct row_coder {
    const byte_scanner *scanner;
    ARRAY(uint64_t) marks;
    ARRAY(uint32_t) places;
    ARRAY(uint8_t) unpacked;
} row_coder;

/* Adds the row of `width` pixels that starts at column `x`. Its samples are interleaved in one
 * plane, or each in a plane of its own. A row of less than SCAN_SLACK bytes and one pixel needs
 * that many readable bytes after it. Samples that do not fill whole bytes are packed from the high
 * bit down. */
bool row_coder_add(row_coder *coder, const pixel_format *f, const uint8_t *const *planes,
                   int plane_count, int32_t x, int32_t width, run_buffer *out);

void row_coder_free(row_coder *coder);

/* Adds the pixels from `x` up to `end`, whose bytes all equal `byte`, at 1, 2 or 4 bits each. */
static inline void add_packed_pixels(run_writer *w, unsigned byte, int bits, int32_t x,
                                     int32_t end) {
    unsigned mask = (1U << bits) - 1;
    if (byte == (byte & mask) * (255 / mask)) {
        run_writer_add(w, x, byte & mask);
        return;
    }
    for (int shift = 8 - bits; x < end; x++, shift = (shift - bits) & 7)
        run_writer_add(w, x, byte >> shift & mask);
}
