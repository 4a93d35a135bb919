#include "image/row_coder.h"

#include "base/bytes.h"
#include "base/specialized.h"

/* Sets a mark for each of `count` units that differs from the unit after it, and may read on to the
 * end of the word. */
static void mark_changes(const row_coder *coder, const uint8_t *bytes, size_t unit, size_t lag,
                         size_t count, uint64_t *marks) {
    if (unit > 1)
        coder->scanner->mark_unit_changes(bytes, unit, count / 64, marks);
    else
        coder->scanner->mark_differences(bytes + lag, bytes, count, marks);
}

/* Lists where bytes differ from those `lag` before, as offsets from byte `lag`. Where a pixel has
 * 2, 4 or 8 bytes, each one that differs is listed once, by its start. */
static bool find_changes(row_coder *coder, const uint8_t *bytes, size_t size, size_t lag) {
    size_t unit = (lag == 2 || lag == 4 || lag == 8) && size > 65 * lag ? lag : 1;
    int shift = __builtin_ctzll(unit);
    size_t count = (size - lag) >> shift, words = mark_words(count);
    if (!array_reserve(&coder->marks, words) || !array_reserve(&coder->places, count + SCAN_SLACK))
        return false;
    if (!coder->scanner)
        coder->scanner = byte_scanner_best();
    uint64_t *marks = coder->marks.items;
    /* The last word is taken flush with the row's end, so that nothing beyond is read. */
    size_t rest = count > 64 ? count % 64 : 0;
    mark_changes(coder, bytes, unit, lag, count - rest, marks);
    if (rest > 0) {
        mark_changes(coder, bytes + (count - 64) * unit, unit, lag, 64, &marks[words - 1]);
        marks[words - 1] >>= 64 - rest;
    }
    uint32_t *places = coder->places.items;
    coder->places.count = coder->scanner->list_marks(marks, words, places);
    for (size_t i = 0, end = shift ? coder->places.count : 0; i < end; i++)
        places[i] <<= shift;
    return true;
}

static bool add_packed_row(row_coder *coder, int bits, const uint8_t *bytes, int32_t x,
                           int32_t width, run_buffer *out) {
    int32_t per_byte = 8 / bits, size = (width + per_byte - 1) / per_byte;
    run_writer w;
    if (!find_changes(coder, bytes, (size_t)size, 1) ||
        !run_buffer_begin_row(out, (size_t)width, &w))
        return false;
    int32_t first = 0;
    for (size_t i = 0; i <= coder->places.count; i++) {
        int32_t end = i < coder->places.count ? (int32_t)coder->places.items[i] + 1 : size;
        add_packed_pixels(&w, bytes[first], bits, x + first * per_byte,
                          x + MIN(end * per_byte, width));
        first = end;
    }
    run_buffer_end_row(out, &w, x + width);
    return true;
}

/* The common case: a pixel is a whole number with its low byte first, so every change starts a run.
 * `sign` is its top bit if it has one, and else 0. */
SPECIALIZED void add_plain_changes(const row_coder *coder, const uint8_t *bytes, uint32_t size,
                                   uint64_t sign, int32_t x, run_writer *w) {
    for (size_t i = 0, count = coder->places.count; i < count; i++) {
        uint32_t place = coder->places.items[i] + size;
        uint64_t value = 0;
        memcpy(&value, bytes + place, size);
        w->starts[i + 1] = x + (int32_t)(place / size);
        w->codes[i + 1] = (value ^ sign) - sign;
    }
    w->count += coder->places.count;
}

static bool add_byte_row(row_coder *coder, const pixel_format *f, const uint8_t *bytes, int32_t x,
                         int32_t width, run_buffer *out) {
    uint32_t size = (uint32_t)((f->bits + 7) / 8 * f->samples);
    run_writer w;
    if (!find_changes(coder, bytes, (size_t)width * size, size) ||
        !run_buffer_begin_row(out, MIN(coder->places.count + 1, (size_t)width), &w))
        return false;
    run_writer_add(&w, x, pixel_code(f, bytes));
    bool is_plain = !HOST_IS_BIG_ENDIAN && f->samples == 1 && f->kind != PIXEL_REAL &&
                    !f->is_offset && (size == 1 || (!f->is_big_endian && width > 65));
    uint64_t sign = f->kind == PIXEL_SIGNED ? (uint64_t)1 << (f->bits - 1) : 0;
    if (is_plain && size == 1 && !sign) {
        add_plain_changes(coder, bytes, 1, 0, x, &w);
    } else if (is_plain && size == 2) {
        add_plain_changes(coder, bytes, 2, sign, x, &w);
    } else if (is_plain && size == 4) {
        add_plain_changes(coder, bytes, 4, sign, x, &w);
    } else if (is_plain && size == 8) {
        add_plain_changes(coder, bytes, 8, sign, x, &w);
    } else {
        for (uint32_t i = 0, done = 0; i < coder->places.count; i++) {
            if (coder->places.items[i] < done)
                continue;
            uint32_t pixel = coder->places.items[i] / size + 1;
            done = pixel * size;
            run_writer_add(&w, x + (int32_t)pixel, pixel_code(f, bytes + done));
        }
    }
    run_buffer_end_row(out, &w, x + width);
    return true;
}

/* Copies `count` samples to every `stride`-th byte, each widened to whole bytes. */
static void unpack(const pixel_format *f, const uint8_t *plane, size_t count, uint8_t *out,
                   size_t stride) {
    size_t bits = (size_t)f->bits, size = (bits + 7) / 8;
    for (size_t i = 0; i < count; i++, out += stride) {
        if (bits % 8 == 0) {
            for (size_t byte = 0; byte < size; byte++)
                out[byte] = plane[i * size + byte];
            continue;
        }
        uint64_t sample = 0;
        for (size_t bit = i * bits; bit < (i + 1) * bits; bit++)
            sample = sample << 1 | (uint64_t)(plane[bit / 8] >> (7 - bit % 8) & 1);
        for (size_t byte = 0; byte < size; byte++)
            out[f->is_big_endian ? size - 1 - byte : byte] = (uint8_t)(sample >> 8 * byte);
    }
}

bool row_coder_add(row_coder *coder, const pixel_format *f, const uint8_t *const *planes,
                   int plane_count, int32_t x, int32_t width, run_buffer *out) {
    if (f->bits % 8 == 0 && plane_count == 1)
        return add_byte_row(coder, f, planes[0], x, width, out);
    if (8 % f->bits == 0 && f->samples == 1 && f->kind != PIXEL_SIGNED)
        return add_packed_row(coder, f->bits, planes[0], x, width, out);

    size_t size = (size_t)(f->bits + 7) / 8, samples = (size_t)width * (size_t)f->samples;
    if (!array_reserve(&coder->unpacked, samples * size + SCAN_SLACK))
        return false;
    memset(coder->unpacked.items + samples * size, 0, SCAN_SLACK);
    for (size_t i = 0, n = (size_t)plane_count; i < n; i++)
        unpack(f, planes[i], samples / n, coder->unpacked.items + i * size, n * size);
    return add_byte_row(coder, f, coder->unpacked.items, x, width, out);
}

void row_coder_free(row_coder *coder) {
    free(coder->marks.items);
    free(coder->places.items);
    free(coder->unpacked.items);
}
