/* An image in the caller's memory. */
#include <string.h>

#include "image/image.h"
#include "image/row_coder.h"

enum { PIECE_PIXELS = 1 << 18 };

static const struct {
    pixel_kind kind;
    int bits;
} TYPES[] = {
    [MLP_UINT8] = {PIXEL_UNSIGNED, 8},   [MLP_UINT16] = {PIXEL_UNSIGNED, 16},
    [MLP_UINT32] = {PIXEL_UNSIGNED, 32}, [MLP_INT8] = {PIXEL_SIGNED, 8},
    [MLP_INT16] = {PIXEL_SIGNED, 16},    [MLP_INT32] = {PIXEL_SIGNED, 32},
    [MLP_FLOAT32] = {PIXEL_REAL, 32},
};

static bool open_page(page *p, mlp_error *error) {
    (void)error;
    p->format = (pixel_format){.kind = TYPES[p->image->sample_type].kind,
                               .bits = TYPES[p->image->sample_type].bits,
                               .samples = 1,
                               .is_big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__};
    p->piece_height = MAX(1, PIECE_PIXELS / p->entry->width);
    return true;
}

static bool decode(const page *p, mlp_box piece, int lane, run_buffer *out, mlp_error *error) {
    (void)lane;
    /* Rows are copied, because the coder reads past their end. */
    size_t size = (size_t)piece.width * (size_t)p->format.bits / 8;
    uint8_t *row = calloc(size + SCAN_SLACK, 1);
    const uint8_t *plane = row;
    row_coder coder = {0};
    bool ok = row;
    for (int32_t y = piece.y; ok && y < piece.y + piece.height; y++) {
        memcpy(row, p->image->pixels + y * p->image->stride, size);
        ok = row_coder_add(&coder, &p->format, &plane, 1, 0, piece.width, out);
    }
    row_coder_free(&coder);
    free(row);
    return ok || fail_memory(error);
}

static const decoder BUFFER_DECODER = {open_page, decode, NULL};

mlp_status mlp_image_from_pixels(const void *pixels, mlp_sample_type type, int32_t width,
                                 int32_t height, ptrdiff_t stride, mlp_image **image,
                                 mlp_error *error) {
    mlp_error e;
    page_entry *entry;
    mlp_image *made = image_new(&BUFFER_DECODER);
    bool ok = ((pixels && image && (size_t)type < COUNT_OF(TYPES)) ||
               fail(&e, MLP_ERROR_ARGUMENT, "a pointer is NULL, or the sample type is unknown")) &&
              (made || fail_memory(&e)) && image_add_page(made, width, height, &entry, &e);
    if (ok && stride != 0 && llabs(stride) < (long long)width * TYPES[type].bits / 8)
        ok = fail(&e, MLP_ERROR_ARGUMENT, "the stride is shorter than a row; give it in bytes");
    if (ok) {
        made->pixels = pixels;
        made->stride = stride;
        made->sample_type = type;
    }
    return image_report(ok, made, image, &e, error);
}
