#include "image/row_coder.h"

#include "base/bytes.h"
#include "base/specialized.h"

/* Whole pixels are compared if they have 2, 4 or 8 bytes, and else single bytes. */
static size_t unit_for(size_t pixel_size) {
    return pixel_size == 2 || pixel_size == 4 || pixel_size == 8 ? pixel_size : 1;
}

/* Marks each of `count` bytes that differs from the one `lag` later. */
static inline void mark_byte_changes(const byte_scanner *scanner, const uint8_t *bytes, size_t lag,
                                     size_t count, uint64_t *marks) {
    /* The last word is taken flush with the row's end, so that nothing beyond is read. */
    size_t rest = count > 64 ? count % 64 : 0;
    scanner->mark_differences(bytes + lag, bytes, count - rest, marks);
    if (rest > 0) {
        const uint8_t *last = bytes + count - 64;
        scanner->mark_differences(last + lag, last, 64, &marks[count / 64]);
        marks[count / 64] >>= 64 - rest;
    }
}

/* Lists, counted from `base`, the units that differ from the one a pixel later. Returns how many.
 */
SPECIALIZED size_t list_changes(const row_coder *coder, const uint8_t *bytes, size_t pixel_size,
                                size_t width, uint32_t base, uint32_t *places) {
    size_t unit = unit_for(pixel_size), count = (width - 1) * (unit > 1 ? 1 : pixel_size);
    if (unit > 1)
        coder->scanner->mark_unit_changes(bytes, unit, count, coder->marks.items);
    else
        mark_byte_changes(coder->scanner, bytes, pixel_size, count, coder->marks.items);
    return coder->scanner->list_marks(coder->marks.items, mark_words(count), base, places);
}

static inline bool make_ready(row_coder *coder, size_t size) {
    if (!coder->scanner)
        coder->scanner = byte_scanner_best();
    return array_reserve(&coder->marks, size / 64 + 1);
}

static bool find_changes(row_coder *coder, const uint8_t *bytes, size_t pixel_size, size_t width) {
    if (!make_ready(coder, width * pixel_size) ||
        !array_reserve(&coder->places, width * pixel_size / unit_for(pixel_size) + SCAN_SLACK))
        return false;
    coder->places.count = list_changes(coder, bytes, pixel_size, width, 0, coder->places.items);
    return true;
}

static bool add_packed_row(row_coder *coder, int bits, const uint8_t *bytes, int32_t x,
                           int32_t width, run_buffer *out) {
    int32_t per_byte = 8 / bits, size = (width + per_byte - 1) / per_byte;
    run_writer w;
    if (!find_changes(coder, bytes, 1, (size_t)size) ||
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
SPECIALIZED bool add_plain_row(row_coder *coder, const uint8_t *bytes, size_t size, uint64_t sign,
                               int32_t x, int32_t width, run_buffer *out) {
    run_writer w;
    if (!make_ready(coder, (size_t)width) ||
        !run_buffer_begin_row(out, (size_t)width + SCAN_SLACK, &w))
        return false;
    w.starts[0] = x;
    w.count = 1 + list_changes(coder, bytes, size, (size_t)width, (uint32_t)x + 1,
                               (uint32_t *)w.starts + 1);
    for (size_t i = 0; i < w.count; i++) {
        uint64_t value = 0;
        memcpy(&value, bytes + (uint32_t)(w.starts[i] - x) * size, size);
        w.codes[i] = (value ^ sign) - sign;
    }
    run_buffer_end_row(out, &w, x + width);
    return true;
}

static bool add_any_row(row_coder *coder, const pixel_format *f, const uint8_t *bytes, size_t size,
                        int32_t x, int32_t width, run_buffer *out) {
    run_writer w;
    if (!find_changes(coder, bytes, size, (size_t)width) ||
        !run_buffer_begin_row(out, MIN(coder->places.count + 1, (size_t)width), &w))
        return false;
    run_writer_add(&w, x, pixel_code(f, bytes));
    const uint32_t per_pixel = (uint32_t)(size / unit_for(size));
    for (uint32_t i = 0, done = 0; i < coder->places.count; i++) {
        if (coder->places.items[i] < done)
            continue;
        uint32_t pixel = coder->places.items[i] / per_pixel + 1;
        done = pixel * per_pixel;
        run_writer_add(&w, x + (int32_t)pixel, pixel_code(f, bytes + pixel * size));
    }
    run_buffer_end_row(out, &w, x + width);
    return true;
}

static bool add_byte_row(row_coder *coder, const pixel_format *f, const uint8_t *bytes, int32_t x,
                         int32_t width, run_buffer *out) {
    size_t size = (size_t)(f->bits + 7) / 8 * (size_t)f->samples;
    bool is_plain = !HOST_IS_BIG_ENDIAN && f->samples == 1 && f->kind != PIXEL_REAL &&
                    !f->is_offset && (size == 1 || !f->is_big_endian);
    uint64_t sign = f->kind == PIXEL_SIGNED ? (uint64_t)1 << (f->bits - 1) : 0;
    if (is_plain && size == 1 && !sign)
        return add_plain_row(coder, bytes, 1, 0, x, width, out);
    if (is_plain && size == 2)
        return add_plain_row(coder, bytes, 2, sign, x, width, out);
    if (is_plain && size == 4)
        return add_plain_row(coder, bytes, 4, sign, x, width, out);
    if (is_plain && size == 8)
        return add_plain_row(coder, bytes, 8, sign, x, width, out);
    return add_any_row(coder, f, bytes, size, x, width, out);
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
