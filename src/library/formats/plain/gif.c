/* The first frame of a GIF, through giflib. An interlaced one stores its rows in four passes, so
 * the frame is turned into runs whole, when the page is opened. */
#include <gif_lib.h>

#include "base/bytes.h"
#include "formats/file_cursor.h"
#include "formats/plain/plain_images.h"
#include "image/row_coder.h"

typedef struct {
    file_cursor cursor;
    mlp_error *error;
    bool has_failed_to_read;
    GifFileType *gif;
    int transparent; /* an index, or NO_TRANSPARENT_COLOR */
    mlp_box frame;
    bool is_interlaced;
    uint8_t *row;
    row_coder coder;
    run_buffer rows; /* the frame's as stored */
} gif_reader;

static int on_read(GifFileType *gif, GifByteType *bytes, int size) {
    gif_reader *r = gif->UserData;
    r->has_failed_to_read |= !file_cursor_read(&r->cursor, bytes, (size_t)size, r->error);
    return r->has_failed_to_read ? 0 : size;
}

static bool fail_with(const gif_reader *r, int code) {
    if (r->has_failed_to_read)
        return false;
    const char *cause = GifErrorString(code);
    return code == D_GIF_ERR_NOT_ENOUGH_MEM
               ? fail_memory(r->error)
               : fail_damaged(r->error, "GIF", cause ? cause : "unreadable data");
}

static bool check(const gif_reader *r, int outcome) {
    return outcome == GIF_OK || fail_with(r, r->gif->Error);
}

static bool read_extension(gif_reader *r) {
    int code;
    GifByteType *block;
    GraphicsControlBlock control;
    if (!check(r, DGifGetExtension(r->gif, &code, &block)))
        return false;
    if (code == GRAPHICS_EXT_FUNC_CODE && block && DGifExtensionToGCB(*block, block + 1, &control))
        r->transparent = control.TransparentColor;
    while (block)
        if (!check(r, DGifGetExtensionNext(r->gif, &block)))
            return false;
    return true;
}

/* Goes on to the next frame, or to the end, which some writers leave unmarked. */
static bool find_frame(gif_reader *r, bool *is_there) {
    for (GifRecordType type; r->cursor.position < r->cursor.image->size;) {
        if (!check(r, DGifGetRecordType(r->gif, &type)))
            return false;
        *is_there = type == IMAGE_DESC_RECORD_TYPE;
        if (type != EXTENSION_RECORD_TYPE)
            break;
        if (!read_extension(r))
            return false;
    }
    return true;
}

static bool describe_frame(gif_reader *r, page *p) {
    const GifImageDesc *frame = &r->gif->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : r->gif->SColorMap;
    r->frame = (mlp_box){frame->Left, frame->Top, frame->Width, frame->Height};
    r->is_interlaced = frame->Interlace;
    if (!map || frame->Width < 1 || frame->Height < 1 ||
        frame->Left + frame->Width > p->entry->width ||
        frame->Top + frame->Height > p->entry->height)
        return fail_damaged(r->error, "GIF",
                            "the first frame has no colours, or is larger than the image");
    p->format = (pixel_format){PIXEL_PALETTE, 8, 1, .palette_size = MIN(map->ColorCount, 256)};
    for (int i = 0; i < p->format.palette_size; i++) {
        const uint8_t entry[4] = {map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue,
                                  i == r->transparent ? 0 : 255};
        memcpy(p->format.palette[i], entry, sizeof entry);
    }
    /* What the frame leaves uncovered was never painted, whatever colour the header names for it.
     */
    p->content = r->frame;
    p->format.has_mask = r->frame.width < p->entry->width || r->frame.height < p->entry->height;
    return true;
}

static bool read_frame(gif_reader *r, const page *p) {
    const uint8_t *plane = r->row = calloc((size_t)r->frame.width + SCAN_SLACK, 1);
    if (!plane)
        return fail_memory(r->error);
    for (int32_t i = 0; i < r->frame.height; i++) {
        if (!check(r, DGifGetLine(r->gif, r->row, r->frame.width)))
            return false;
        if (!row_coder_add(&r->coder, &p->format, &plane, 1, r->frame.x, r->frame.width, &r->rows))
            return fail_memory(r->error);
    }
    return true;
}

static bool open_page(page *p, mlp_error *error) {
    gif_reader *r = p->state = calloc(1, sizeof *r);
    if (!r)
        return fail_memory(error);
    file_cursor_init(&r->cursor, p->image, 0);
    r->error = error;
    r->transparent = NO_TRANSPARENT_COLOR;
    int code = 0;
    bool has_frame = false;
    r->gif = DGifOpen(r, on_read, &code);
    return (r->gif || fail_with(r, code)) &&
           page_has_size(p, r->gif->SWidth, r->gif->SHeight, error) && find_frame(r, &has_frame) &&
           (has_frame || fail_damaged(error, "GIF", "the file holds no frame")) &&
           check(r, DGifGetImageDesc(r->gif)) && describe_frame(r, p) && read_frame(r, p) &&
           find_frame(r, &p->has_more_frames);
}

/* The passes hold every eighth row from 0, every eighth from 4, every fourth from 2, and the rest.
 */
static int32_t interlaced_place(int32_t y, int32_t height) {
    if (y % 8 == 0)
        return y / 8;
    int32_t step = y % 2 ? 2 : y % 4 ? 4 : 8;
    return (height + step - 1) / step + y / step;
}

/* The row may be empty. */
static bool add_with_margins(run_buffer *out, run_row row, uint64_t margin, int32_t width) {
    run_writer w;
    if (!run_buffer_begin_row(out, row.count + 2, &w))
        return false;
    if (row.count == 0 || row.starts[0] > 0)
        run_writer_add(&w, 0, margin);
    for (size_t i = 0; i < row.count; i++)
        run_writer_add(&w, row.starts[i], row.codes[i]);
    if (row.count > 0 && row.starts[row.count] < width)
        run_writer_add(&w, row.starts[row.count], margin);
    run_buffer_end_row(out, &w, width);
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    const gif_reader *r = p->state;
    for (int32_t y = piece.y - r->frame.y, end = y + piece.height; y < end; y++) {
        run_row row = {0};
        if (y >= 0 && y < r->frame.height)
            row = run_buffer_row(
                &r->rows, (size_t)(r->is_interlaced ? interlaced_place(y, r->frame.height) : y));
        if (!add_with_margins(out, row, CODE_MASKED, piece.width))
            return fail_memory(error);
    }
    return true;
}

static void close_page(page *p) {
    gif_reader *r = p->state;
    if (r->gif)
        DGifCloseFile(r->gif, NULL);
    run_buffer_free(&r->rows);
    row_coder_free(&r->coder);
    free(r->row);
    free(r);
}

static const decoder GIF_DECODER = {open_page, decode, close_page};

bool gif_list_pages(mlp_image *image, mlp_error *error) {
    uint8_t head[10];
    image->decoder = &GIF_DECODER;
    return image_read(image, 0, head, sizeof head, error) &&
           image_add_page(image, (int64_t)number_in(head + 6, 2, false),
                          (int64_t)number_in(head + 8, 2, false), error);
}
