/* BMP. Its rows usually run from the bottom up. Plain ones can be read in any order, but run-length
 * coded ones are turned into runs whole, when the page is opened. */
#include "base/bytes.h"
#include "formats/file_cursor.h"
#include "formats/plain/bmp_header.h"
#include "formats/plain/plain_images.h"
#include "image/row_coder.h"

/* What the second byte means after a 0. Any other is the number of pixels that are spelled out. */
enum { END_OF_ROW, END_OF_IMAGE, JUMP };

typedef struct {
    bmp_header header;
    uint8_t *stored, *colours; /* a row, and past 8 bits what it is turned into */
    row_coder coder;
    run_buffer rows;
} bmp_reader;

/* Pixels that the codes pass over have index 0. */
typedef struct {
    file_cursor cursor;
    const bmp_header *header;
    run_buffer *rows;
    run_writer row;
    int32_t x;
    mlp_error *error;
} run_decoder;

static bool begin_row(run_decoder *d) {
    d->x = 0;
    return run_buffer_begin_row(d->rows, (size_t)d->header->width, &d->row) ||
           fail_memory(d->error);
}

/* Writers may code a row's padding too, which is dropped. */
static bool add_pixels(run_decoder *d, unsigned index, int32_t count) {
    if (count > 0 && d->x < d->header->width)
        run_writer_add(&d->row, d->x, index);
    d->x += count;
    return d->x <= (int64_t)d->header->stride * 8 / d->header->bits ||
           fail_damaged(d->error, "BMP", "a row is too long");
}

static bool end_rows(run_decoder *d, int64_t count) {
    for (; count > 0 && (int64_t)d->rows->row_ends.count < d->header->height; count--) {
        add_pixels(d, 0, (int32_t)MAX(d->header->width - d->x, 0));
        run_buffer_end_row(d->rows, &d->row, (int32_t)d->header->width);
        if (!begin_row(d))
            return false;
    }
    return true;
}

/* At 4 bits, a byte holds two pixels, which a run repeats in turn. */
static bool add_bytes(run_decoder *d, const uint8_t *bytes, int stride, int count) {
    bool is_wide = d->header->bits == 8, ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = add_pixels(d,
                        is_wide ? bytes[(ptrdiff_t)i * stride]
                                : bytes[(ptrdiff_t)(i / 2) * stride] >> (i % 2 ? 0 : 4) & 15U,
                        1);
    return ok;
}

static bool follow_code(run_decoder *d, const uint8_t code[2]) {
    uint8_t bytes[256];
    if (code[0] > 0)
        return add_bytes(d, code + 1, 0, code[0]);
    if (code[1] == END_OF_ROW || code[1] == END_OF_IMAGE)
        return end_rows(d, code[1] == END_OF_ROW ? 1 : d->header->height);
    if (code[1] != JUMP)
        return file_cursor_read(&d->cursor, bytes,
                                (size_t)(code[1] * d->header->bits + 15) / 16 * 2, d->error) &&
               add_bytes(d, bytes, 1, code[1]);
    int32_t x = d->x;
    return file_cursor_read(&d->cursor, bytes, 2, d->error) && end_rows(d, bytes[1]) &&
           add_pixels(d, 0, x + bytes[0] - d->x);
}

static bool decode_runs(const mlp_image *image, bmp_reader *r, mlp_error *error) {
    run_decoder d = {.header = &r->header, .rows = &r->rows, .error = error};
    file_cursor_init(&d.cursor, image, r->header.data_offset);
    bool ok = begin_row(&d);
    for (uint8_t code[2]; ok && (int64_t)r->rows.row_ends.count < r->header.height;)
        ok = file_cursor_read(&d.cursor, code, 2, error) && follow_code(&d, code);
    return ok;
}

static bool open_page(page *p, mlp_error *error) {
    bmp_reader *r = p->state = calloc(1, sizeof *r);
    if (!r)
        return fail_memory(error);
    const bmp_header *h = &r->header;
    if (!bmp_header_read(p->image, &r->header, error) ||
        !page_has_size(p, h->width, h->height, error))
        return false;
    p->format = h->format;
    p->size.by_dpi = h->by_dpi;
    if (h->has_runs)
        return decode_runs(p->image, r, error);
    if (h->data_offset + h->stride * (uint64_t)h->height > p->image->size)
        return fail_cut_short(error);
    r->stored = calloc((size_t)h->stride + SCAN_SLACK, 1);
    r->colours = calloc(4 * (size_t)h->width + SCAN_SLACK, 1);
    return (r->stored && r->colours) || fail_memory(error);
}

static void spread_colours(const bmp_reader *r) {
    const bmp_header *h = &r->header;
    size_t size = (size_t)h->bits / 8;
    for (size_t channel = 0; channel < 4; channel++) {
        uint64_t mask = h->masks[channel];
        int shift = mask ? __builtin_ctzll(mask) : 0;
        for (size_t x = 0; mask && x < (size_t)h->width; x++) {
            uint64_t level = number_in(r->stored + x * size, size, false) & mask;
            r->colours[4 * x + channel] =
                (uint8_t)(mask >> shift == 255 ? level >> shift : (level * 255 + mask / 2) / mask);
        }
    }
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    bmp_reader *r = p->state;
    const bmp_header *h = &r->header;
    const uint8_t *plane = h->bits > 8 ? r->colours : r->stored;
    for (int32_t y = piece.y; y < piece.y + piece.height; y++) {
        uint64_t place = (uint64_t)(h->is_top_down ? y : h->height - 1 - y);
        if (!h->has_runs && !image_read(p->image, h->data_offset + place * h->stride, r->stored,
                                        (size_t)h->stride, error))
            return false;
        if (h->bits > 8)
            spread_colours(r);
        if (h->has_runs ? !run_buffer_add_row(out, run_buffer_row(&r->rows, (size_t)place))
                        : !row_coder_add(&r->coder, &p->format, &plane, 1, 0, piece.width, out))
            return fail_memory(error);
    }
    return true;
}

static void close_page(page *p) {
    bmp_reader *r = p->state;
    run_buffer_free(&r->rows);
    row_coder_free(&r->coder);
    free(r->stored);
    free(r->colours);
    free(r);
}

static const decoder BMP_DECODER = {open_page, decode, close_page};

bool bmp_list_pages(mlp_image *image, mlp_error *error) {
    bmp_header h;
    image->decoder = &BMP_DECODER;
    return bmp_header_read(image, &h, error) && image_add_page(image, h.width, h.height, error);
}
