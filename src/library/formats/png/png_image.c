/*
 * PNG pages. libpng reads every header. Plain grey and palette pixels then go through the fast
 * path, if it was built, and all others through libpng.
 *
 * An interlaced file stores seven passes one after the other. Each gets a stream of its own, so
 * that rows can be put together from top to bottom without holding the image.
 */
#include "formats/png/png_image.h"

#include <png.h>
#include <string.h>

#include "formats/png/png_fast.h"
#include "image/row_coder.h"

enum { PASSES = 7, MAX_DEFLATE_RATIO = 1032 };

typedef struct {
    png_stream *streams[PASSES];
    png_layout layout;
    png_fast *fast;
    uint8_t *row, *pass_row;
    row_coder coder;
} png_reader;

static uint32_t pass_rows(const page *p, int pass) {
    bool has_columns = PNG_PASS_COLS(p->entry->width, pass) > 0;
    return has_columns ? (uint32_t)PNG_PASS_ROWS(p->entry->height, pass) : 0;
}

static bool open_passes(page *p, png_reader *r, mlp_error *error) {
    uint32_t rows_before = pass_rows(p, 0);
    for (int pass = 1; pass < PASSES; rows_before += pass_rows(p, pass++)) {
        if (pass_rows(p, pass) == 0)
            continue;
        if (!png_stream_open(p, &r->streams[pass], &r->layout, error))
            return false;
        for (uint32_t i = 0; i < rows_before; i++)
            if (!png_stream_read_row(r->streams[pass], r->pass_row, error))
                return false;
    }
    return true;
}

static bool open_page(page *p, mlp_error *error) {
    png_reader *r = p->state = calloc(1, sizeof *r);
    if (!r)
        return fail_memory(error);
    if (!png_stream_open(p, &r->streams[0], &r->layout, error))
        return false;
    /* Half of it, because a transparent colour makes rows longer than they are stored. */
    if (r->layout.row_size / 2 * (uint64_t)p->entry->height / MAX_DEFLATE_RATIO > p->image->size)
        return fail_claims_too_much(error, p->entry);
#ifdef HAVE_ISAL
    if (p->format.samples == 1 && !r->layout.is_interlaced && !p->image->avoids_fast_png) {
        r->fast = png_fast_new(p, &r->layout);
        return r->fast || fail_memory(error);
    }
#endif
    r->row = calloc(r->layout.row_size + SCAN_SLACK, 1);
    r->pass_row = calloc(r->layout.row_size, 1);
    if (!r->row || !r->pass_row)
        return fail_memory(error);
    return !r->layout.is_interlaced || open_passes(p, r, error);
}

static void place_pass(const page *p, const png_reader *r, int pass) {
    size_t bits = (size_t)p->format.bits * (size_t)p->format.samples, from = 0;
    size_t end = (size_t)p->entry->width * bits, step = bits << PNG_PASS_COL_SHIFT(pass);
    for (size_t to = (size_t)PNG_PASS_START_COL(pass) * bits; to < end; to += step, from += bits) {
        if (bits >= 8)
            memcpy(r->row + to / 8, r->pass_row + from / 8, bits / 8);
        else
            r->row[to / 8] |=
                (uint8_t)((r->pass_row[from / 8] << from % 8 & 0xff00 >> bits & 0xff) >> to % 8);
    }
}

static bool read_row(const page *p, const png_reader *r, int32_t y, mlp_error *error) {
    if (!r->layout.is_interlaced)
        return png_stream_read_row(r->streams[0], r->row, error);
    memset(r->row, 0, r->layout.row_size);
    for (int pass = 0; pass < PASSES; pass++) {
        if (!r->streams[pass] || !PNG_ROW_IN_INTERLACE_PASS(y, pass))
            continue;
        if (!png_stream_read_row(r->streams[pass], r->pass_row, error))
            return false;
        place_pass(p, r, pass);
    }
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    png_reader *r = p->state;
    bool is_last = piece.y + piece.height == p->entry->height;
#ifdef HAVE_ISAL
    if (r->fast)
        return png_fast_read(r->fast, piece.height, out, error) &&
               (!is_last || png_fast_finish(r->fast, error));
#endif
    const uint8_t *plane = r->row;
    for (int32_t y = piece.y; y < piece.y + piece.height; y++) {
        if (!read_row(p, r, y, error))
            return false;
        if (!row_coder_add(&r->coder, &p->format, &plane, 1, 0, piece.width, out))
            return fail_memory(error);
    }
    int last_pass = PASSES - 1;
    while (!r->streams[last_pass])
        last_pass--;
    return !is_last || png_stream_finish(r->streams[last_pass], error);
}

static void close_page(page *p) {
    png_reader *r = p->state;
    for (int pass = 0; pass < PASSES; pass++)
        png_stream_free(r->streams[pass]);
#ifdef HAVE_ISAL
    png_fast_free(r->fast);
#endif
    row_coder_free(&r->coder);
    free(r->row);
    free(r->pass_row);
    free(r);
}

static const decoder PNG_DECODER = {open_page, decode, close_page};

bool png_list_pages(mlp_image *image, mlp_error *error) {
    uint8_t head[24];
    image->decoder = &PNG_DECODER;
    if (!image_read(image, 0, head, sizeof head, error))
        return false;
    if (png_sig_cmp(head, 0, 8) != 0 || memcmp(head + 12, "IHDR", 4) != 0)
        return fail_damaged(error, "PNG", "the header is garbled");
    return image_add_page(image, png_get_uint_32(head + 16), png_get_uint_32(head + 20), error);
}
