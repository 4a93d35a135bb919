/* Turns the strips or tiles of a TIFF page into runs. Every lane has a handle of its own. */
#include <string.h>

#include "image/row_coder.h"
#include "image/tiff/tiff_image.h"
#include "image/tiff/tiff_layout.h"
#include "image/tiff/tiff_resolution.h"

enum { RAW_PIECE_BYTES = 1 << 18 };

typedef struct {
    tiff_handle handles[MAX_PLANES]; /* scanlines need one for each plane, the others just one */
    ARRAY(uint8_t) bytes;
    row_coder coder;
} tiff_lane;

typedef struct {
    tiff_layout layout;
    tiff_lane lanes[];
} tiff_reader;

static bool open_handle(const page *p, tiff_handle *h, tiff_layout *layout, mlp_error *error) {
    if (!tiff_handle_open(h, p->image, p->entry->directory, error) ||
        !tiff_layout_read(h, p->entry, layout, error))
        return false;
    h->is_decoding = true;
    *h->complaint = '\0';
    return true;
}

static void describe(page *p, const tiff_handle *h) {
    double across, down;
    if (tiff_resolution(h, &across, &down)) {
        uint16_t unit = tiff_short(h, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
        const char *name = unit == RESUNIT_INCH         ? "inch"
                           : unit == RESUNIT_CENTIMETER ? "cm"
                                                        : "unit";
        if (unit != RESUNIT_NONE || across != 1 || down != 1)
            p->by_dpi = pixel_size_of(1 / across, name, 1 / down, name);
    }
    if (tiff_short(h, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT) != ORIENTATION_TOPLEFT)
        p->warning = "its Orientation tag is ignored: lengths are right, but positions are in the "
                     "stored rows and columns, which a viewer may flip or turn";
}

static bool open_page(page *p, mlp_error *error) {
    tiff_reader *r = p->state = calloc(1, sizeof *r + (size_t)p->lanes * sizeof *r->lanes);
    if (!r)
        return fail_memory(error);
    const tiff_layout *l = &r->layout;
    if (!open_handle(p, r->lanes[0].handles, &r->layout, error))
        return false;
    describe(p, r->lanes[0].handles);
    p->format = l->format;
    p->piece_width = l->chunk_width;
    p->piece_height = l->access == READ_CHUNKS ? l->chunk_height
                      : l->access == READ_RAW  ? (int32_t)MAX(1, RAW_PIECE_BYTES / l->row_size)
                                               : 0;
    return true;
}

static bool read_raw(const page *p, const tiff_handle *h, const tiff_layout *l, mlp_box rows,
                     uint16_t plane, uint8_t *bytes, mlp_error *error) {
    for (int32_t y = rows.y, end = rows.y + rows.height; y < end;) {
        int32_t skipped = y % l->chunk_height, count = MIN(l->chunk_height - skipped, end - y);
        uint64_t strip =
            TIFFGetStrileOffset(h->tiff, TIFFComputeStrip(h->tiff, (uint32_t)y, plane));
        size_t size = (size_t)count * l->row_size;
        if (!image_read(p->image, strip + p->entry->shift + (uint64_t)skipped * l->row_size, bytes,
                        size, error))
            return false;
        if (tiff_short(h, TIFFTAG_FILLORDER, FILLORDER_MSB2LSB) == FILLORDER_LSB2MSB)
            TIFFReverseBits(bytes, (tmsize_t)size);
        bytes += size;
        y += count;
    }
    return true;
}

static bool read_chunk(const tiff_handle *h, const tiff_layout *l, mlp_box box, uint16_t plane,
                       uint8_t *bytes, mlp_error *error) {
    uint32_t x = (uint32_t)box.x, y = (uint32_t)box.y;
    tmsize_t size = (tmsize_t)l->row_size * (l->is_tiled ? l->chunk_height : box.height), got;
    if (!l->is_tiled) {
        got = TIFFReadEncodedStrip(h->tiff, TIFFComputeStrip(h->tiff, y, plane), bytes, size);
    } else if (tiff_chunk_is_absent(h, TIFFComputeTile(h->tiff, x, y, 0, plane))) {
        memset(bytes, 0, (size_t)size);
        got = size;
    } else {
        got = TIFFReadEncodedTile(h->tiff, TIFFComputeTile(h->tiff, x, y, 0, plane), bytes, size);
    }
    return tiff_handle_check(h, got == size, error);
}

static bool read_plane(const page *p, tiff_lane *lane, mlp_box box, int index, uint8_t *bytes,
                       mlp_error *error) {
    const tiff_layout *l = &((const tiff_reader *)p->state)->layout;
    tiff_handle *h = &lane->handles[l->access == READ_SCANLINES ? index : 0];
    tiff_layout same;
    if (!h->is_decoding) {
        tiff_handle_close(h);
        if (!open_handle(p, h, &same, error))
            return false;
    }
    uint16_t plane = l->planes[index];
    if (l->access == READ_RAW)
        return read_raw(p, h, l, box, plane, bytes, error);
    if (l->access == READ_CHUNKS)
        return read_chunk(h, l, box, plane, bytes, error);
    return tiff_handle_check(h, TIFFReadScanline(h->tiff, bytes, (uint32_t)box.y, plane) > 0,
                             error);
}

static bool decode_box(const page *p, tiff_lane *lane, mlp_box box, run_buffer *out,
                       mlp_error *error) {
    const tiff_layout *l = &((const tiff_reader *)p->state)->layout;
    size_t plane_size = l->row_size * (size_t)(l->is_tiled ? l->chunk_height : box.height);
    size_t size = plane_size * (size_t)l->plane_count;
    if (!array_reserve(&lane->bytes, size + SCAN_SLACK))
        return fail_memory(error);
    memset(lane->bytes.items + size, 0, SCAN_SLACK);
    const uint8_t *rows[MAX_PLANES] = {0};
    for (int i = 0; i < l->plane_count; i++) {
        uint8_t *plane = lane->bytes.items + (size_t)i * plane_size;
        if (!read_plane(p, lane, box, i, plane, error))
            return false;
        rows[i] = plane;
    }
    for (int32_t y = 0; y < box.height; y++) {
        if (!row_coder_add(&lane->coder, &l->format, rows, l->plane_count, box.x, box.width, out))
            return fail_memory(error);
        for (int i = 0; i < l->plane_count; i++)
            rows[i] += l->row_size;
    }
    return true;
}

static bool decode(const page *p, mlp_box piece, int lane, run_buffer *out, mlp_error *error) {
    tiff_reader *r = p->state;
    if (r->layout.access != READ_SCANLINES)
        return decode_box(p, &r->lanes[lane], piece, out, error);
    for (int32_t y = piece.y; y < piece.y + piece.height; y++)
        if (!decode_box(p, &r->lanes[0], (mlp_box){0, y, piece.width, 1}, out, error))
            return false;
    return true;
}

static void close_page(page *p) {
    tiff_reader *r = p->state;
    for (tiff_lane *lane = r->lanes; lane < r->lanes + p->lanes; lane++) {
        for (int i = 0; i < MAX_PLANES; i++)
            tiff_handle_close(&lane->handles[i]);
        free(lane->bytes.items);
        row_coder_free(&lane->coder);
    }
    free(r);
}

const decoder TIFF_DECODER = {open_page, decode, close_page};
