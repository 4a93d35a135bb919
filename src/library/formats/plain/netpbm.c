/* PBM, PGM and PPM, as text (P1 to P3) and as bytes (P4 to P6). Values count as they are stored, so
 * the objects of a PBM are its set bits, which viewers show black. */
#include "base/bytes.h"
#include "formats/file_cursor.h"
#include "formats/plain/plain_images.h"
#include "image/row_coder.h"

#define LARGEST_NUMBER 999999999999U

typedef struct {
    file_cursor cursor;
    bool is_text, is_bitmap;
    uint64_t width, height, largest;
    pixel_format format;
    size_t row_size;
    uint8_t *row;
    row_coder coder;
} netpbm_reader;

static bool is_space(uint8_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* A comment reads as the end of its line. */
static bool next_character(file_cursor *c, uint8_t *character, mlp_error *error) {
    bool ok = file_cursor_read(c, character, 1, error), is_comment = ok && *character == '#';
    while (ok && is_comment && *character != '\n' && *character != '\r')
        ok = file_cursor_read(c, character, 1, error);
    return ok;
}

/* Takes the white space that ends it too, so a number cut short by the end of the file fails. The
 * digits of a PBM's pixels need none. */
static bool read_number(file_cursor *c, bool is_one_digit, uint64_t *number, mlp_error *error) {
    uint8_t character;
    do {
        if (!next_character(c, &character, error))
            return false;
    } while (is_space(character));
    for (*number = 0; !is_space(character);) {
        if (character < '0' || character > '9' || *number > LARGEST_NUMBER)
            return fail_damaged(error, "PBM, PGM or PPM", "a number is garbled");
        *number = 10 * *number + (uint64_t)(character - '0');
        if (is_one_digit)
            break;
        if (!next_character(c, &character, error))
            return false;
    }
    return true;
}

static bool read_header(netpbm_reader *r, const mlp_image *image, mlp_error *error) {
    uint8_t magic[2];
    file_cursor_init(&r->cursor, image, 0);
    if (!file_cursor_read(&r->cursor, magic, sizeof magic, error))
        return false;
    bool is_colour = magic[1] == '3' || magic[1] == '6';
    r->is_text = magic[1] <= '3';
    r->is_bitmap = magic[1] == '1' || magic[1] == '4';
    r->largest = 1;
    if (!read_number(&r->cursor, false, &r->width, error) ||
        !read_number(&r->cursor, false, &r->height, error) ||
        (!r->is_bitmap && !read_number(&r->cursor, false, &r->largest, error)))
        return false;
    int bits = r->is_bitmap && !r->is_text ? 1 : r->largest > 255 ? 16 : 8;
    r->format = (pixel_format){is_colour ? PIXEL_COLOUR : PIXEL_UNSIGNED, bits, is_colour ? 3 : 1,
                               .is_big_endian = true};
    r->row_size = (size_t)(r->width * (uint64_t)(bits * r->format.samples) + 7) / 8;
    return (r->largest >= 1 && r->largest <= UINT16_MAX) ||
           fail_damaged(error, "PGM or PPM",
                        "the maximum value in the header is not from 1 to 65535");
}

static bool open_page(page *p, mlp_error *error) {
    netpbm_reader *r = p->state = calloc(1, sizeof *r);
    if (!r)
        return fail_memory(error);
    if (!read_header(r, p->image, error) ||
        !page_has_size(p, (int64_t)r->width, (int64_t)r->height, error))
        return false;
    p->format = r->format;
    if (r->is_bitmap) {
        memset(p->format.palette[0], 255, sizeof *p->format.palette);
        p->format.palette_size = 2;
    }
    /* As text, a value takes a byte at the least. */
    uint64_t end = r->cursor.position +
                   r->height * (r->is_text ? r->width * (uint64_t)r->format.samples : r->row_size);
    if (end > p->image->size)
        return fail_cut_short(error);
    char after = 0;
    p->has_more_frames = !r->is_text && end < p->image->size &&
                         image_read(p->image, end, &after, 1, error) && after == 'P';
    r->row = calloc(r->row_size + SCAN_SLACK, 1);
    return r->row || fail_memory(error);
}

static bool read_row(netpbm_reader *r, mlp_error *error) {
    if (!r->is_text && !file_cursor_read(&r->cursor, r->row, r->row_size, error))
        return false;
    size_t size = r->format.bits > 8 ? 2 : 1;
    for (uint8_t *sample = r->row; sample < r->row + r->row_size; sample += size) {
        uint64_t value = number_in(sample, size, true);
        if (r->is_text && !read_number(&r->cursor, r->is_bitmap, &value, error))
            return false;
        if (r->format.bits > 1 && value > r->largest)
            return fail_damaged(error, "PBM, PGM or PPM",
                                "a value is above the maximum in the header");
        sample[0] = (uint8_t)(value >> 8);
        sample[size - 1] = (uint8_t)value;
    }
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    netpbm_reader *r = p->state;
    const uint8_t *plane = r->row;
    for (int32_t i = 0; i < piece.height; i++)
        if (!read_row(r, error) ||
            !(row_coder_add(&r->coder, &p->format, &plane, 1, 0, piece.width, out) ||
              fail_memory(error)))
            return false;
    return true;
}

static void close_page(page *p) {
    netpbm_reader *r = p->state;
    row_coder_free(&r->coder);
    free(r->row);
    free(r);
}

static const decoder NETPBM_DECODER = {open_page, decode, close_page};

bool netpbm_list_pages(mlp_image *image, mlp_error *error) {
    netpbm_reader r;
    image->decoder = &NETPBM_DECODER;
    return read_header(&r, image, error) &&
           image_add_page(image, (int64_t)r.width, (int64_t)r.height, error);
}
