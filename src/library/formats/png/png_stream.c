#include "formats/png/png_stream.h"

#include <png.h>
#include <string.h>

#include "base/number.h"
#include "formats/file_cursor.h"

struct png_stream {
    png_structp png;
    png_infop info;
    file_cursor cursor;
    mlp_error *error; /* of the call in progress */
    bool ran_out_of_memory;
};

static void on_error(png_structp png, png_const_charp message) {
    png_stream *s = png_get_error_ptr(png);
    (void)(s->ran_out_of_memory ? fail_memory(s->error) : fail_damaged(s->error, "PNG", message));
    png_longjmp(png, 1);
}

/* libpng only warns of some damage that changes the result, such as a wrong checksum of the pixel
 * data. Spare bytes after the data do no harm. */
static void on_warning(png_structp png, png_const_charp message) {
    const png_stream *s = png_get_error_ptr(png);
    bool is_about_pixels = strncmp(message, "IDAT", 4) == 0 && !strstr(message, "Extra compressed");
    if (is_about_pixels || (s->ran_out_of_memory && s->info))
        on_error(png, message);
}

static png_voidp on_allocate(png_structp png, png_alloc_size_t size) {
    void *memory = malloc(size);
    ((png_stream *)png_get_mem_ptr(png))->ran_out_of_memory |= !memory;
    return memory;
}

static void on_free(png_structp png, png_voidp memory) {
    (void)png;
    free(memory);
}

static void on_read(png_structp png, png_bytep bytes, size_t size) {
    png_stream *s = png_get_io_ptr(png);
    if (!file_cursor_read(&s->cursor, bytes, size, s->error))
        png_longjmp(png, 1);
}

static void describe_palette(const png_stream *s, pixel_format *f) {
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int alpha_count = 0;
    png_get_PLTE(s->png, s->info, &colours, &f->palette_size);
    png_get_tRNS(s->png, s->info, &alphas, &alpha_count, NULL);
    memset(f->palette, 255, sizeof f->palette);
    for (int i = 0; i < f->palette_size; i++) {
        const uint8_t entry[4] = {colours[i].red, colours[i].green, colours[i].blue,
                                  i < alpha_count ? alphas[i] : 255};
        memcpy(f->palette[i], entry, sizeof entry);
    }
}

static void describe_pixels(const png_stream *s, pixel_format *f) {
    int type = png_get_color_type(s->png, s->info);
    *f = (pixel_format){.kind = type == PNG_COLOR_TYPE_GRAY         ? PIXEL_UNSIGNED
                                : type == PNG_COLOR_TYPE_PALETTE    ? PIXEL_PALETTE
                                : type == PNG_COLOR_TYPE_GRAY_ALPHA ? PIXEL_GREY_ALPHA
                                                                    : PIXEL_COLOUR,
                        .bits = png_get_bit_depth(s->png, s->info),
                        .samples = png_get_channels(s->png, s->info),
                        .is_big_endian = true};
    if (type == PNG_COLOR_TYPE_RGB && png_get_valid(s->png, s->info, PNG_INFO_tRNS)) {
        png_set_tRNS_to_alpha(s->png);
        f->samples++;
    }
    f->alpha = f->samples % 2 == 0 ? f->samples - 1 : 0;
    if (f->kind == PIXEL_PALETTE)
        describe_palette(s, f);
    png_color_16p key;
    if (type == PNG_COLOR_TYPE_GRAY && png_get_tRNS(s->png, s->info, NULL, NULL, &key)) {
        f->key_kind = KEY_TRANSPARENT;
        f->key = key->gray;
    }
}

static void describe_size(const png_stream *s, size_claims *size) {
    png_uint_32 across, down;
    int unit;
    if (png_get_pHYs(s->png, s->info, &across, &down, &unit))
        size->by_dpi = pixel_size_of_density(across / 1000.0, down / 1000.0,
                                             unit == PNG_RESOLUTION_METER ? "mm" : NULL);
    png_charp x, y;
    double width, height;
    if (png_get_sCAL_s(s->png, s->info, &unit, &x, &y) && unit == PNG_SCALE_METER &&
        number_parse(x, &width) && number_parse(y, &height)) {
        size->offered = pixel_size_of(width, "m", height, "m");
        size->offered_by = "sCAL chunk";
    }
}

/* Not inlined, so that its variables are out of the way of its caller's setjmp. */
__attribute__((noinline)) static void describe(const png_stream *s, page *p, png_layout *layout) {
    describe_pixels(s, &p->format);
    describe_size(s, &p->size);
    png_unknown_chunkp kept;
    p->has_more_frames = png_get_unknown_chunks(s->png, s->info, &kept) > 0;
    size_t row_bits = (size_t)p->entry->width * (size_t)(p->format.bits * p->format.samples);
    *layout = (png_layout){png_get_interlace_type(s->png, s->info) != PNG_INTERLACE_NONE,
                           (row_bits + 7) / 8, s->cursor.position - 8};
}

static bool read_header(png_stream *s, page *p, png_layout *layout) {
    if (setjmp(png_jmpbuf(s->png)))
        return false;
    png_set_read_fn(s->png, s, on_read);
    png_set_user_limits(s->png, MLP_MAX_SIDE, MLP_MAX_SIDE);
    png_set_crc_action(s->png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    /* Skip text, gamma and colour profiles; keep the pixel size and the mark of an animation. */
    png_set_keep_unknown_chunks(s->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(s->png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "pHYs\0sCAL",
                                2);
    png_set_keep_unknown_chunks(s->png, PNG_HANDLE_CHUNK_ALWAYS, (png_const_bytep) "acTL", 1);
    png_read_info(s->png, s->info);
    if (png_get_image_width(s->png, s->info) != (png_uint_32)p->entry->width ||
        png_get_image_height(s->png, s->info) != (png_uint_32)p->entry->height)
        png_error(s->png, "the file changed while being read");
    describe(s, p, layout);
    return true;
}

bool png_stream_open(page *p, png_stream **stream, png_layout *layout, mlp_error *error) {
    png_stream *s = *stream = malloc(sizeof *s);
    if (!s)
        return fail_memory(error);
    s->info = NULL;
    s->error = error;
    s->ran_out_of_memory = false;
    file_cursor_init(&s->cursor, p->image, 0);
    s->png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, s, on_error, on_warning, s,
                                      on_allocate, on_free);
    s->info = png_create_info_struct(s->png);
    return s->info ? read_header(s, p, layout) : fail_memory(error);
}

bool png_stream_read_row(png_stream *s, uint8_t *row, mlp_error *error) {
    s->error = error;
    if (setjmp(png_jmpbuf(s->png)))
        return false;
    png_read_row(s->png, row, NULL);
    return true;
}

bool png_stream_finish(png_stream *s, mlp_error *error) {
    s->error = error;
    if (setjmp(png_jmpbuf(s->png)))
        return false;
    png_read_end(s->png, NULL);
    return true;
}

void png_stream_free(png_stream *s) {
    if (s)
        png_destroy_read_struct(&s->png, &s->info, NULL);
    free(s);
}
