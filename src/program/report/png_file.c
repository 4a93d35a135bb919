#include "report/png_file.h"

#include <png.h>
#include <zlib.h>

#include "base/bytes.h"
#include "folders/own_mark.h"
#include "report/picture_seal.h"

static void on_error(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void on_write(png_structp png, png_bytep bytes, size_t size) {
    text_add_bytes(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png) {
    (void)png;
}

static bool write_file(png_structp png, png_infop info, png_file_kind kind, mlp_box frame,
                       png_row_source *rows, void *context) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_IHDR(png, info, (png_uint_32)frame.width, (png_uint_32)frame.height, 8,
                 kind == PNG_FILE_MASK ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, 0, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
    const char *mark = kind == PNG_FILE_MASK ? MARK_KEY "\0" MARK_MASK : MARK_KEY "\0" MARK_PICTURE;
    png_write_chunk(png, (png_const_bytep) "tEXt", (png_const_bytep)mark,
                    sizeof MARK_KEY + strlen(mark + sizeof MARK_KEY));
    if (kind == PNG_FILE_PICTURE) {
        png_set_filler(png, 0, HOST_IS_BIG_ENDIAN ? PNG_FILLER_BEFORE : PNG_FILLER_AFTER);
        if (!HOST_IS_BIG_ENDIAN)
            png_set_bgr(png);
    }
    for (int32_t y = 0; y < frame.height; y++)
        png_write_row(png, rows(context, y));
    png_write_end(png, NULL);
    return true;
}

bool png_file_encode(png_file_kind kind, int32_t width, int32_t height, png_row_source *rows,
                     void *context, text *out, mlp_error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (info)
        png_set_write_fn(png, out, on_write, on_flush);
    bool ok = info && write_file(png, info, kind, (mlp_box){0, 0, width, height}, rows, context);
    png_destroy_write_struct(&png, &info);
    if (ok)
        picture_seal(out);
    return (ok && !out->has_failed) || fail_memory(error);
}
