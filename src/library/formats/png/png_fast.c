/* Reads the IDAT chunks, verifies their checksums, and inflates them with ISA-L. The zlib wrapper
 * is handled here, because libdeflate's Adler-32 is several times as fast as ISA-L's. */
#include "formats/png/png_fast.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>
#include <png.h>
#include <string.h>

#include "formats/file_cursor.h"
#include "formats/png/unfilter.h"

/* ISA-L copies its 32 KB window in every call, so each should produce much more than that. */
enum { BLOCK_SIZE = 1 << 19 };

/* The inflater takes input ahead of its need, into a 64-bit word. So the Adler-32 that follows the
 * compressed data is looked for from this far before its next input. */
enum { LOOK_BACK = 16, INPUT_SIZE = 1 << 15 };

struct png_fast {
    file_cursor cursor;
    uint8_t type[4];         /* of the current chunk */
    uint32_t remaining, crc; /* its unread bytes, and the checksum of the others */
    bool has_begun, is_inflated;
    uint32_t adler; /* of the inflated bytes */
    struct inflate_state inflater;
    uint8_t input[LOOK_BACK + INPUT_SIZE];

    unfilter *unfilter;
    size_t stride;     /* a row and its filter byte */
    size_t whole_size; /* of all rows */
    int32_t block_rows;
    uint8_t block[];
};

png_fast *png_fast_new(const page *p, const png_layout *layout) {
    size_t stride = layout->row_size + 1;
    int32_t rows = (int32_t)MIN(MAX(1, BLOCK_SIZE / stride), (size_t)p->entry->height);
    png_fast *f = malloc(sizeof *f + UNFILTER_LEAD + (size_t)rows * stride + SCAN_SLACK);
    if (!f)
        return NULL;
    file_cursor_init(&f->cursor, p->image, layout->data_offset);
    f->has_begun = f->is_inflated = false;
    isal_inflate_init(&f->inflater);
    memset(f->input, 0, LOOK_BACK);
    f->inflater.next_in = f->input + LOOK_BACK;
    f->adler = 1;
    f->stride = stride;
    f->whole_size = stride * (size_t)p->entry->height;
    f->block_rows = rows;
    memset(f->block, 0, UNFILTER_LEAD);
    f->unfilter = unfilter_new(p->format.bits, p->entry->width, byte_scanner_best());
    if (f->unfilter)
        return f;
    free(f);
    return NULL;
}

void png_fast_free(png_fast *f) {
    if (f)
        unfilter_free(f->unfilter);
    free(f);
}

static bool chunk_is(const png_fast *f, const char *type) {
    return memcmp(f->type, type, sizeof f->type) == 0;
}

static bool begin_chunk(png_fast *f, mlp_error *error) {
    uint8_t length[4];
    if (!file_cursor_read(&f->cursor, length, sizeof length, error) ||
        !file_cursor_read(&f->cursor, f->type, sizeof f->type, error))
        return false;
    f->remaining = png_get_uint_32(length);
    f->crc = crc32_gzip_refl(0, f->type, sizeof f->type);
    return true;
}

static bool read_chunk(png_fast *f, uint8_t *bytes, uint32_t size, mlp_error *error) {
    if (!file_cursor_read(&f->cursor, bytes, size, error))
        return false;
    f->crc = crc32_gzip_refl(f->crc, bytes, size);
    f->remaining -= size;
    return true;
}

static bool end_chunk(png_fast *f, mlp_error *error) {
    uint8_t crc[4];
    return file_cursor_read(&f->cursor, crc, sizeof crc, error) &&
           (png_get_uint_32(crc) == f->crc || fail_damaged(error, "PNG", "CRC error"));
}

/* Gathers pixel data, however it is cut into chunks. None is left if the input stays empty. */
static bool refill(png_fast *f, mlp_error *error) {
    uint8_t *const fresh = f->input + LOOK_BACK;
    memmove(f->input, f->inflater.next_in - LOOK_BACK, LOOK_BACK);
    uint32_t size = 0;
    while (chunk_is(f, "IDAT") && size < INPUT_SIZE) {
        uint32_t step = MIN(f->remaining, INPUT_SIZE - size);
        if (!read_chunk(f, fresh + size, step, error) ||
            (f->remaining == 0 && !(end_chunk(f, error) && begin_chunk(f, error))))
            return false;
        size += step;
    }
    f->inflater.next_in = fresh;
    f->inflater.avail_in = size;
    return true;
}

static bool begin_data(png_fast *f, mlp_error *error) {
    struct inflate_state *z = &f->inflater;
    f->has_begun = true;
    if (!begin_chunk(f, error) || !refill(f, error))
        return false;
    if (z->avail_in < 2)
        return fail_damaged(error, "PNG", "not enough image data");
    const uint32_t header = png_get_uint_16(z->next_in);
    z->next_in += 2;
    z->avail_in -= 2;
    /* Deflate, a window of at most 32 KB, no preset dictionary, and the header's own check. */
    return ((header & 0x8f20) == 0x0800 && header % 31 == 0) ||
           fail_damaged(error, "PNG", "incorrect header check");
}

/* Where all the pixel data is in hand and one call wants all of it, libdeflate is the faster: it
 * saves about 5% on the batch workload. If it fails, the input is left for ISA-L, which finds out
 * what is wrong. */
static bool inflate_at_once(png_fast *f, uint8_t *bytes, size_t size) {
    struct inflate_state *z = &f->inflater;
    struct libdeflate_decompressor *d = libdeflate_alloc_decompressor();
    size_t used;
    bool is_done = d && libdeflate_deflate_decompress_ex(d, z->next_in, z->avail_in, bytes, size,
                                                         &used, NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(d);
    if (is_done) {
        z->next_in += used;
        z->avail_in -= (uint32_t)used;
        z->avail_out = 0;
        f->is_inflated = true;
    }
    return is_done;
}

/* Goes on until `size` bytes are out or the data has ended; avail_out tells which. */
static bool inflate_into(png_fast *f, uint8_t *bytes, size_t size, mlp_error *error) {
    struct inflate_state *z = &f->inflater;
    z->next_out = bytes;
    z->avail_out = (uint32_t)size;
    while (z->avail_out > 0 && !f->is_inflated) {
        if (z->avail_in == 0 && !refill(f, error))
            return false;
        uint32_t input = z->avail_in, capacity = z->avail_out;
        if (isal_inflate(z) != ISAL_DECOMP_OK)
            return fail_damaged(error, "PNG", "invalid compressed data");
        f->is_inflated = z->block_state == ISAL_BLOCK_FINISH;
        if (z->avail_in == input && z->avail_out == capacity && !f->is_inflated)
            return fail_damaged(error, "PNG", "not enough image data");
    }
    return true;
}

bool png_fast_read(png_fast *f, int32_t rows, run_buffer *out, mlp_error *error) {
    uint8_t *block = f->block + UNFILTER_LEAD;
    if (!f->has_begun && !begin_data(f, error))
        return false;
    for (; rows > 0; rows -= f->block_rows) {
        size_t size = (size_t)MIN(rows, f->block_rows) * f->stride;
        bool is_whole = size == f->whole_size && !chunk_is(f, "IDAT");
        if (!(is_whole && inflate_at_once(f, block, size)) && !inflate_into(f, block, size, error))
            return false;
        if (f->inflater.avail_out > 0)
            return fail_damaged(error, "PNG", "not enough image data");
        f->adler = libdeflate_adler32(f->adler, block, size);
        memset(block + size, 0, SCAN_SLACK);
        for (const uint8_t *row = block; row < block + size; row += f->stride) {
            if (row[0] > FILTER_PAETH)
                return fail_damaged(error, "PNG", "bad adaptive filter value");
            if (!unfilter_row(f->unfilter, (png_filter)row[0], row + 1, out))
                return fail_memory(error);
        }
    }
    return true;
}

static bool find_checksum(png_fast *f, mlp_error *error) {
    struct inflate_state *z = &f->inflater;
    uint32_t latest = 0;
    for (const uint8_t *byte = z->next_in - LOOK_BACK; byte < z->next_in; byte++)
        if ((latest = latest << 8 | *byte) == f->adler)
            return true;
    for (int i = 0; i < 4; i++, z->avail_in--) {
        if (z->avail_in == 0 && !refill(f, error))
            return false;
        if (z->avail_in == 0)
            break;
        if ((latest = latest << 8 | *z->next_in++) == f->adler)
            return true;
    }
    return fail_damaged(error, "PNG", "incorrect data check");
}

bool png_fast_finish(png_fast *f, mlp_error *error) {
    uint8_t spare;
    if (!inflate_into(f, &spare, 1, error))
        return false;
    if (f->inflater.avail_out == 0)
        return fail_damaged(error, "PNG", "too much image data");
    if (!find_checksum(f, error))
        return false;
    for (;;) {
        while (f->remaining > 0)
            if (!read_chunk(f, f->input, MIN(f->remaining, (uint32_t)sizeof f->input), error))
                return false;
        if (!end_chunk(f, error))
            return false;
        if (chunk_is(f, "IEND"))
            return true;
        if (!begin_chunk(f, error))
            return false;
    }
}
