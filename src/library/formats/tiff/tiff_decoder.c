/* Turns the strips or tiles of a TIFF page into runs. Every worker has a handle of its own. */
#include <string.h>

#include "formats/tiff/page_metadata.h"
#include "formats/tiff/tiff_image.h"
#include "formats/tiff/tiff_layout.h"
#include "image/row_coder.h"

enum { RAW_PIECE_BYTES = 1 << 18 };

typedef struct {
    tiff_handle handles[MAX_PLANES]; /* scanlines need one for each plane, the others just one */
    ARRAY(uint8_t) bytes;
    row_coder coder;
} tiff_worker;

typedef struct {
    tiff_layout layout;
    tiff_worker workers[];
} tiff_reader;

static bool open_handle(const page *p, tiff_handle *h, tiff_layout *layout, mlp_error *error) {
    if (!tiff_handle_open(h, p->image, p->entry->directory, error) ||
        !tiff_layout_read(h, p->entry, layout, error))
        return false;
    h->is_decoding = true;
    *h->complaint = '\0';
    return true;
}

static bool open_page(page *p, mlp_error *error) {
    tiff_reader *r = p->state = calloc(1, sizeof *r + (size_t)p->workers * sizeof *r->workers);
    if (!r)
        return fail_memory(error);
    const tiff_layout *l = &r->layout;
    if (!open_handle(p, r->workers[0].handles, &r->layout, error) ||
        !tiff_layout_check_chunks(r->workers[0].handles, p->entry, l, error))
        return false;
    p->format = l->format;
    if (!tiff_read_page_metadata(r->workers[0].handles, p, error))
        return false;
    p->piece_width = l->chunk_width;
    p->piece_height = l->access == READ_CHUNKS ? l->chunk_height
                      : l->access == READ_RAW  ? (int32_t)MAX(1, RAW_PIECE_BYTES / l->row_size)
                                               : 0;
    return true;
}

static uint32_t chunk_at(const tiff_handle *h, const tiff_layout *l, mlp_box box, uint16_t plane) {
    return l->is_tiled ? TIFFComputeTile(h->tiff, (uint32_t)box.x, (uint32_t)box.y, 0, plane)
                       : TIFFComputeStrip(h->tiff, (uint32_t)box.y, plane);
}

static bool read_raw(const page *p, const tiff_handle *h, const tiff_layout *l, mlp_box rows,
                     uint16_t plane, uint8_t *bytes, mlp_error *error) {
    uint64_t strip = TIFFGetStrileOffset(h->tiff, chunk_at(h, l, rows, plane));
    size_t size = (size_t)rows.height * l->row_size;
    if (!image_read(p->image,
                    strip + p->entry->shift + (uint64_t)(rows.y % l->chunk_height) * l->row_size,
                    bytes, size, error))
        return false;
    if (tiff_short(h, TIFFTAG_FILLORDER, FILLORDER_MSB2LSB) == FILLORDER_LSB2MSB)
        TIFFReverseBits(bytes, (tmsize_t)size);
    return true;
}

static bool read_chunk(const tiff_handle *h, const tiff_layout *l, mlp_box box, uint16_t plane,
                       uint8_t *bytes, mlp_error *error) {
    tmsize_t size = (tmsize_t)l->row_size * (l->is_tiled ? l->chunk_height : box.height);
    tmsize_t got = (l->is_tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(
        h->tiff, chunk_at(h, l, box, plane), bytes, size);
    return tiff_handle_check(h, got == size, error);
}

static bool ready_handle(const page *p, tiff_handle *h, mlp_error *error) {
    tiff_layout same;
    if (h->is_decoding)
        return true;
    tiff_handle_close(h);
    return open_handle(p, h, &same, error);
}

static bool read_plane(const page *p, tiff_worker *worker, mlp_box box, int index, uint8_t *bytes,
                       mlp_error *error) {
    const tiff_layout *l = &((const tiff_reader *)p->state)->layout;
    tiff_handle *h = &worker->handles[l->access == READ_SCANLINES ? index : 0];
    if (!ready_handle(p, h, error))
        return false;
    uint16_t plane = l->planes[index];
    if (tiff_chunk_is_absent(h, chunk_at(h, l, box, plane))) {
        memset(bytes, 0, l->row_size * (size_t)box.height);
        return true;
    }
    if (l->access == READ_RAW)
        return read_raw(p, h, l, box, plane, bytes, error);
    if (l->access == READ_CHUNKS)
        return read_chunk(h, l, box, plane, bytes, error);
    return tiff_handle_check(h, TIFFReadScanline(h->tiff, bytes, (uint32_t)box.y, plane) > 0,
                             error);
}

static bool add_absent_rows(const pixel_format *f, mlp_box box, run_buffer *out) {
    static const uint8_t ZEROS[8 * MAX_SAMPLES];
    uint64_t code = f->key_kind == KEY_NO_DATA ? f->key : pixel_code(f, ZEROS);
    for (int32_t y = 0; y < box.height; y++) {
        run_writer w;
        if (!run_buffer_begin_row(out, 1, &w))
            return false;
        run_writer_add(&w, box.x, code);
        run_buffer_end_row(out, &w, box.x + box.width);
    }
    return true;
}

/* The box lies within one chunk. */
static bool decode_box(const page *p, tiff_worker *worker, mlp_box box, run_buffer *out,
                       mlp_error *error) {
    const tiff_layout *l = &((const tiff_reader *)p->state)->layout;
    if (!ready_handle(p, worker->handles, error))
        return false;
    bool is_absent = true;
    for (int i = 0; i < l->plane_count; i++)
        is_absent &=
            tiff_chunk_is_absent(worker->handles, chunk_at(worker->handles, l, box, l->planes[i]));
    if (is_absent)
        return add_absent_rows(&p->format, box, out) || fail_memory(error);
    size_t plane_size = l->row_size * (size_t)(l->is_tiled ? l->chunk_height : box.height);
    size_t size = plane_size * (size_t)l->plane_count;
    if (!array_reserve(&worker->bytes, size + SCAN_SLACK))
        return fail_memory(error);
    memset(worker->bytes.items + size, 0, SCAN_SLACK);
    const uint8_t *rows[MAX_PLANES] = {0};
    for (int i = 0; i < l->plane_count; i++) {
        uint8_t *plane = worker->bytes.items + (size_t)i * plane_size;
        if (!read_plane(p, worker, box, i, plane, error))
            return false;
        rows[i] = plane;
    }
    for (int32_t y = 0; y < box.height; y++) {
        if (!row_coder_add(&worker->coder, &l->format, rows, l->plane_count, box.x, box.width, out))
            return fail_memory(error);
        for (int i = 0; i < l->plane_count; i++)
            rows[i] += l->row_size;
    }
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    tiff_reader *r = p->state;
    const tiff_layout *l = &r->layout;
    bool is_serial = l->access == READ_SCANLINES;
    for (mlp_box box = piece; box.y < piece.y + piece.height; box.y += box.height) {
        box.height = is_serial ? 1
                               : MIN(l->chunk_height - box.y % l->chunk_height,
                                     piece.y + piece.height - box.y);
        if (!decode_box(p, &r->workers[is_serial ? 0 : worker], box, out, error))
            return false;
    }
    return true;
}

static void close_page(page *p) {
    tiff_reader *r = p->state;
    for (tiff_worker *worker = r->workers; worker < r->workers + p->workers; worker++) {
        for (int i = 0; i < MAX_PLANES; i++)
            tiff_handle_close(&worker->handles[i]);
        free(worker->bytes.items);
        row_coder_free(&worker->coder);
    }
    free(r);
}

const decoder TIFF_DECODER = {open_page, decode, close_page};
