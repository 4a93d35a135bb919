/* JPEG, through libjpeg. Its warnings mean made-up pixels, so nearly all of them are errors here.
 */
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

#include "formats/plain/plain_images.h"
#include "image/row_coder.h"

/* A block of 64 pixels takes a bit at the least, but for arithmetic coding, which is rare. Each
 * scan of a progressive file goes over the whole image, and real ones have about ten. */
enum { MOST_PIXELS_PER_BYTE = 512, MOST_ARITHMETIC_PIXELS_PER_BYTE = 1 << 18, MOST_SCANS = 500 };

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    mlp_error *error; /* of the call in progress */
    const mlp_image *image;
    uint64_t position;
    bool *has_stray_bytes; /* or NULL */
    uint8_t input[1 << 15];
    uint8_t *row;
    row_coder coder;
} jpeg_reader;

static void on_error(j_common_ptr jpeg) {
    jpeg_reader *r = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    int code = r->errors.msg_code;
    r->errors.format_message(jpeg, message);
    if (code == JERR_OUT_OF_MEMORY)
        (void)fail_memory(r->error);
    else if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
        (void)fail(r->error, MLP_ERROR_FORMAT,
                   "this kind of JPEG is not supported (%s); save the image as PNG", message);
    else
        (void)fail_damaged(r->error, "JPEG", message);
    longjmp(r->escape, 1);
}

static void on_message(j_common_ptr jpeg, int level) {
    jpeg_reader *r = jpeg->client_data;
    int code = jpeg->err->msg_code;
    /* Before a restart marker, which lies among the pixels, bytes left over mean damage. */
    if (code == JWRN_EXTRANEOUS_DATA && (r->errors.msg_parm.i[1] & ~7) != JPEG_RST0) {
        if (r->has_stray_bytes)
            *r->has_stray_bytes = true;
        return;
    }
    if (level < 0 && code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
    jpeg_reader *r = jpeg->client_data;
    if (r->jpeg.input_scan_number > MOST_SCANS && !fail_damaged(r->error, "JPEG", "too many scans"))
        longjmp(r->escape, 1);
}

static void do_nothing(j_decompress_ptr jpeg) {
    (void)jpeg;
}

static boolean on_refill(j_decompress_ptr jpeg) {
    jpeg_reader *r = jpeg->client_data;
    size_t size = r->position < r->image->size
                      ? (size_t)MIN(sizeof r->input, r->image->size - r->position)
                      : 1;
    if (!image_read(r->image, r->position, r->input, size, r->error))
        longjmp(r->escape, 1);
    r->position += size;
    r->source.next_input_byte = r->input;
    r->source.bytes_in_buffer = size;
    return TRUE;
}

static void on_skip(j_decompress_ptr jpeg, long count) {
    jpeg_reader *r = jpeg->client_data;
    size_t wanted = (size_t)MAX(count, 0), buffered = MIN(wanted, r->source.bytes_in_buffer);
    r->source.next_input_byte += buffered;
    r->source.bytes_in_buffer -= buffered;
    r->position += wanted - buffered;
}

static bool read_header(jpeg_reader *r, const mlp_image *image, mlp_error *error) {
    r->image = image;
    r->error = error;
    r->jpeg.client_data = r;
    r->jpeg.err = jpeg_std_error(&r->errors);
    r->errors.error_exit = on_error;
    r->errors.emit_message = on_message;
    if (setjmp(r->escape))
        return false;
    jpeg_create_decompress(&r->jpeg);
    r->source = (struct jpeg_source_mgr){
        NULL, 0, do_nothing, on_refill, on_skip, jpeg_resync_to_restart, do_nothing};
    r->progress.progress_monitor = on_progress;
    r->jpeg.src = &r->source;
    r->jpeg.progress = &r->progress;
    jpeg_read_header(&r->jpeg, TRUE);
    return r->jpeg.out_color_space == JCS_GRAYSCALE || r->jpeg.out_color_space == JCS_RGB ||
           fail(error, MLP_ERROR_FORMAT,
                "the colour space (CMYK or similar) is not supported; save the image as PNG");
}

static void free_reader(jpeg_reader *r) {
    if (!r)
        return;
    jpeg_destroy_decompress(&r->jpeg);
    row_coder_free(&r->coder);
    free(r->row);
    free(r);
}

static bool open_page(page *p, mlp_error *error) {
    jpeg_reader *r = p->state = calloc(1, sizeof *r);
    if (!r)
        return fail_memory(error);
    const struct jpeg_decompress_struct *j = &r->jpeg;
    r->has_stray_bytes = &p->has_stray_bytes;
    if (!read_header(r, p->image, error) ||
        !page_has_size(p, j->image_width, j->image_height, error))
        return false;
    if ((uint64_t)j->image_width * j->image_height /
            (j->arith_code ? MOST_ARITHMETIC_PIXELS_PER_BYTE : MOST_PIXELS_PER_BYTE) >
        p->image->size)
        return fail_claims_too_much(error, p->entry);
    bool is_grey = j->out_color_space == JCS_GRAYSCALE;
    p->format = (pixel_format){is_grey ? PIXEL_UNSIGNED : PIXEL_COLOUR, 8, is_grey ? 1 : 3};
    p->is_lossy = true;
    p->size.by_dpi = pixel_size_of_density(j->X_density, j->Y_density,
                                           j->density_unit == 1   ? "inch"
                                           : j->density_unit == 2 ? "cm"
                                                                  : NULL);
    r->row = calloc((size_t)j->image_width * 3 + SCAN_SLACK, 1);
    return r->row || fail_memory(error);
}

/* Not inlined, so that its variables are out of the way of its caller's setjmp. */
__attribute__((noinline)) static bool read_rows(const page *p, mlp_box piece, run_buffer *out) {
    jpeg_reader *r = p->state;
    const uint8_t *plane = r->row;
    if (piece.y == 0)
        jpeg_start_decompress(&r->jpeg);
    for (int32_t i = 0; i < piece.height; i++) {
        jpeg_read_scanlines(&r->jpeg, &r->row, 1);
        if (!row_coder_add(&r->coder, &p->format, &plane, 1, 0, piece.width, out))
            return fail_memory(r->error);
    }
    if (piece.y + piece.height == p->entry->height)
        jpeg_finish_decompress(&r->jpeg);
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    jpeg_reader *r = p->state;
    r->error = error;
    if (setjmp(r->escape))
        return false;
    return read_rows(p, piece, out);
}

static void close_page(page *p) {
    free_reader(p->state);
}

static const decoder JPEG_DECODER = {open_page, decode, close_page};

bool jpeg_list_pages(mlp_image *image, mlp_error *error) {
    jpeg_reader *r = calloc(1, sizeof *r);
    image->decoder = &JPEG_DECODER;
    bool ok = (r || fail_memory(error)) && read_header(r, image, error) &&
              image_add_page(image, r->jpeg.image_width, r->jpeg.image_height, error);
    free_reader(r);
    return ok;
}
