#include "support/png_maker.h"

#include <zlib.h>

#include "base/file.h"
#include "image/scan.h"

static void add_number(text *file, uint32_t number) {
    for (int shift = 24; shift >= 0; shift -= 8)
        text_add_bytes(file, &(uint8_t){(uint8_t)(number >> shift)}, 1);
}

static void add_chunk(text *file, const char *type, const void *bytes, size_t size) {
    add_number(file, (uint32_t)size);
    size_t start = file->bytes.count;
    text_add(file, type);
    text_add_bytes(file, bytes, size);
    add_number(file, (uint32_t)crc32(0, (const Bytef *)file->bytes.items + start, (uInt)size + 4));
}

text png_wrap(png_recipe r) {
    text file = {0}, header = {0};
    add_number(&header, (uint32_t)r.width);
    add_number(&header, (uint32_t)r.height);
    text_add_bytes(&header, (const uint8_t[5]){(uint8_t)r.bits}, 5);
    text_add(&file, "\x89PNG\r\n\x1a\n");
    add_chunk(&file, "IHDR", header.bytes.items, header.bytes.count);
    for (size_t done = 0; done < r.size; done += r.chunk_size)
        add_chunk(&file, "IDAT", r.filtered + done, MIN(r.chunk_size, r.size - done));
    add_chunk(&file, "IEND", "", 0);
    text_free(&header);
    return file;
}

text png_make(png_recipe r) {
    uLongf size = compressBound(r.size);
    uint8_t *packed = malloc(size);
    compress2(packed, &size, r.filtered, r.size, r.width % 10);
    r.filtered = packed;
    r.size = size;
    text file = png_wrap(r);
    free(packed);
    return file;
}

mlp_image *image_of_bytes(const text *file) {
    int fd = system_open_in_memory();
    fd = fd >= 0 ? fd : system_open_temporary();
    if (fd < 0 || !file_write(fd, file->bytes.items, file->bytes.count) || lseek(fd, 0, SEEK_SET))
        abort();
    mlp_image *image;
    mlp_image_open_fd(fd, &image, NULL);
    close(fd);
    return image;
}

static bool record_row(void *runs, int32_t y, run_row row, mlp_error *error) {
    (void)y, (void)error;
    text_add_bytes(runs, row.starts, (row.count + 1) * sizeof *row.starts);
    text_add_bytes(runs, row.codes, row.count * sizeof *row.codes);
    return true;
}

bool png_runs(const text *file, bool by_libpng, text *runs) {
    mlp_image *image = image_of_bytes(file);
    if (!image)
        return false;
    image->avoids_fast_png = by_libpng;
    page p;
    mlp_error error;
    bool ok = page_open(&p, image, 0, 1, &error) &&
              page_scan(&p, &(scan_visitor){.context = runs, .row = record_row}, &error);
    page_close(&p);
    mlp_image_free(image);
    return ok;
}
