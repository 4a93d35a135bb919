#include "formats/plain/bmp_header.h"

#include "base/bytes.h"

enum {
    FILE_HEADER = 14,
    CORE_HEADER = 12,
    INFO_HEADER = 40,
    WITH_ALPHA_MASK = 56,
    OS2_HEADER = 64,
    LONGEST_HEADER = 124
};
enum { PLAIN, RUNS_OF_8, RUNS_OF_4, MASKED, MASKED_WITH_ALPHA = 6 };

static uint32_t field(const uint8_t *bytes, size_t size) {
    return (uint32_t)number_in(bytes, size, false);
}

static bool read_palette(const mlp_image *image, bmp_header *h, uint32_t header_size,
                         uint32_t colours, mlp_error *error) {
    size_t entry_size = header_size == CORE_HEADER ? 3 : 4;
    uint64_t start = FILE_HEADER + header_size;
    uint64_t count = MIN(colours ? colours : 256, (h->data_offset - start) / entry_size);
    h->format =
        (pixel_format){PIXEL_PALETTE, h->bits, 1, .palette_size = (int)MIN(count, 1U << h->bits)};
    uint8_t entries[256 * 4];
    if (!image_read(image, start, entries, (size_t)h->format.palette_size * entry_size, error))
        return false;
    for (size_t i = 0; i < (size_t)h->format.palette_size; i++) {
        const uint8_t *stored = entries + i * entry_size,
                      entry[4] = {stored[2], stored[1], stored[0], 255};
        memcpy(h->format.palette[i], entry, sizeof entry);
    }
    return true;
}

/* The masks stand at the same place, whether the header takes them in or not. */
static bool read_masks(const mlp_image *image, bmp_header *h, uint32_t header_size,
                       uint32_t compression, mlp_error *error) {
    static const uint32_t USUAL[2][4] = {{0xff0000, 0xff00, 0xff}, {0x7c00, 0x3e0, 0x1f}};
    memcpy(h->masks, USUAL[h->bits == 16], sizeof h->masks);
    size_t count = compression == PLAIN                                                 ? 0
                   : compression == MASKED_WITH_ALPHA || header_size >= WITH_ALPHA_MASK ? 4
                                                                                        : 3;
    uint8_t stored[16];
    if (!image_read(image, FILE_HEADER + INFO_HEADER, stored, 4 * count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        h->masks[i] = field(stored + 4 * i, 4);
    h->format = (pixel_format){PIXEL_COLOUR, 8, 4, .alpha = h->masks[3] ? 3 : 0};
    return true;
}

static bool is_supported(int bits, uint32_t compression, uint32_t header_size) {
    if (compression == MASKED || compression == MASKED_WITH_ALPHA)
        return (bits == 16 || bits == 32) && header_size != OS2_HEADER;
    if (compression != PLAIN)
        return (compression == RUNS_OF_8 && bits == 8) || (compression == RUNS_OF_4 && bits == 4);
    return bits > 0 && (8 % bits == 0 || bits == 16 || bits == 24 || bits == 32);
}

bool bmp_header_read(const mlp_image *image, bmp_header *h, mlp_error *error) {
    uint8_t start[FILE_HEADER + 4], info[LONGEST_HEADER] = {0};
    if (!image_read(image, 0, start, sizeof start, error))
        return false;
    uint32_t size = field(start + FILE_HEADER, 4);
    *h = (bmp_header){.data_offset = field(start + 10, 4)};
    if (size < CORE_HEADER || size > LONGEST_HEADER || h->data_offset < FILE_HEADER + size)
        return fail_damaged(error, "BMP", "the header is garbled");
    if (!image_read(image, FILE_HEADER, info, size, error))
        return false;
    bool is_core = size == CORE_HEADER;
    int64_t height = is_core ? (int64_t)field(info + 6, 2) : (int32_t)field(info + 8, 4);
    uint32_t compression = field(info + 16, 4);
    h->width = is_core ? (int64_t)field(info + 4, 2) : (int32_t)field(info + 4, 4);
    h->height = llabs(height);
    h->is_top_down = height < 0;
    h->bits = (int)field(info + (is_core ? 10 : 14), 2);
    h->has_runs = compression == RUNS_OF_8 || compression == RUNS_OF_4;
    h->stride = (uint64_t)(h->width * h->bits + 31) / 32 * 4;
    h->by_dpi =
        pixel_size_of_density(field(info + 24, 4) / 1000.0, field(info + 28, 4) / 1000.0, "mm");
    if (!is_supported(h->bits, compression, size))
        return fail(error, MLP_ERROR_FORMAT,
                    "a BMP of %d bits with compression %u is not supported; save the image as PNG",
                    h->bits, compression);
    return h->bits <= 8 ? read_palette(image, h, size, field(info + 32, 4), error)
                        : read_masks(image, h, size, compression, error);
}
