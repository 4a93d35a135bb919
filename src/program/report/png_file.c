/* libpng would spend most of a large overlay's time in zlib, so the few chunks are written here. */
#include "report/png_file.h"

#include <zlib.h>

#include "folders/own_mark.h"
#include "report/deflater.h"
#include "report/picture_checksum.h"

#define SIGNATURE "\x89PNG\r\n\x1a\n"

enum { TYPE_GREY = 0, TYPE_RGB = 2, FILTER_UP = 2, USUAL_CHUNK_SIZE = 1 << 20 };

static void put_big_endian(uint8_t *bytes, size_t number) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(number >> (24 - 8 * i));
}

void png_file_add_chunk(text *out, const char name[4], const void *body, size_t size) {
    uint8_t length[4], sum[4];
    put_big_endian(length, size);
    put_big_endian(sum, crc32_z(crc32_z(0, (const Bytef *)name, 4), body, size));
    text_add_bytes(out, length, sizeof length);
    text_add_bytes(out, name, 4);
    text_add_bytes(out, body, size);
    text_add_bytes(out, sum, sizeof sum);
}

static void add_head(text *out, png_file_kind kind, int32_t width, int32_t height) {
    uint8_t header[13] = {[8] = 8, [9] = kind == PNG_FILE_MASK ? TYPE_GREY : TYPE_RGB};
    put_big_endian(header, (size_t)width);
    put_big_endian(header + 4, (size_t)height);
    text_add(out, SIGNATURE);
    png_file_add_chunk(out, "IHDR", header, sizeof header);
    const char *mark = kind == PNG_FILE_MASK ? MARK_KEY "\0" MARK_MASK : MARK_KEY "\0" MARK_PICTURE;
    png_file_add_chunk(out, "tEXt", mark, sizeof MARK_KEY + strlen(mark + sizeof MARK_KEY));
}

/* Each function writes a row less the one above, and then makes it the one above. */
static void filter_grey(const uint8_t *row, int32_t width, uint8_t *above, uint8_t *out) {
    for (int32_t x = 0; x < width; x++)
        out[x] = (uint8_t)(row[x] - above[x]);
    memcpy(above, row, (size_t)width);
}

static void filter_colour(const uint8_t *row, int32_t width, uint8_t *above, uint8_t *out) {
    for (size_t x = 0; x < (size_t)width; x++) {
        uint32_t own, last;
        memcpy(&own, row + 4 * x, sizeof own);
        memcpy(&last, above + 4 * x, sizeof last);
        *out++ = (uint8_t)((own >> 16) - (last >> 16));
        *out++ = (uint8_t)((own >> 8) - (last >> 8));
        *out++ = (uint8_t)(own - last);
    }
    memcpy(above, row, 4 * (size_t)width);
}

bool png_file_encode(png_file_kind kind, int32_t width, int32_t height, png_row_source *rows,
                     void *context, text *out, mlp_error *error) {
    size_t size = 1 + (size_t)width * (kind == PNG_FILE_MASK ? 1 : 3);
    uint8_t *line = malloc(size), *above = calloc((size_t)width, 4);
    deflater *packer = deflater_new();
    text packed = {.has_failed = !line || !above || !packer};
    add_head(out, kind, width, height);
    for (int32_t y = 0; !packed.has_failed && y < height; y++) {
        *line = FILTER_UP;
        (kind == PNG_FILE_MASK ? filter_grey : filter_colour)(rows(context, y), width, above,
                                                              line + 1);
        deflater_add(packer, line, size, y + 1 == height, &packed);
        if (!packed.has_failed && (packed.bytes.count >= USUAL_CHUNK_SIZE || y + 1 == height)) {
            png_file_add_chunk(out, "IDAT", packed.bytes.items, packed.bytes.count);
            packed.bytes.count = 0;
        }
    }
    png_file_add_chunk(out, "IEND", "", 0);
    out->has_failed |= packed.has_failed;
    picture_checksum(out);
    text_free(&packed);
    deflater_free(packer);
    free(line);
    free(above);
    return !out->has_failed || fail_memory(error);
}
