#include "formats/nifti/nifti_image.h"

#include <math.h>
#include <string.h>

#include "base/bytes.h"
#include "base/signature.h"
#include "formats/nifti/gzip_file.h"
#include "formats/nifti/nifti_header.h"
#include "image/row_coder.h"

/* Deflate packs by no more than about 1032 to 1. */
enum { PIECE_BYTES = 1 << 18, GREATEST_RATIO = 1040 };

typedef struct {
    nifti_header header;
    size_t row_size;
    gzip_file *gzip; /* or NULL */
} nifti_file;

typedef struct {
    ARRAY(uint8_t) bytes;
    ARRAY(double) scaled;
    row_coder coder;
} nifti_worker;

static bool read_content(const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                         mlp_error *error) {
    gzip_file *gzip = ((const nifti_file *)image->state)->gzip;
    return gzip ? gzip_file_read(gzip, image, offset, bytes, size, error)
                : image_read(image, offset, bytes, size, error);
}

static bool open_page(page *p, mlp_error *error) {
    const nifti_file *file = p->image->state;
    p->format = file->header.is_scaled
                    ? (pixel_format){PIXEL_REAL, 64, 1, .is_big_endian = HOST_IS_BIG_ENDIAN}
                    : file->header.format;
    p->piece_height = (int32_t)MAX(1, PIECE_BYTES / file->row_size);
    p->state = calloc((size_t)p->workers, sizeof(nifti_worker));
    if (!p->state)
        return fail_memory(error);
    /* The checksum follows the last slice, but vouches for every one. */
    return !file->gzip || p->image->pages.count > 1 + (size_t)(p->entry - p->image->pages.items) ||
           gzip_file_verify(file->gzip, p->image, error);
}

/* Writers spread labels over the whole stored range, so 1 comes back as 0.9999999998. In a mask,
 * the stored value that is nearest to a whole number therefore stands for that number. A coarse
 * slope is a real scale, and is left alone. */
static const uint8_t *scale_row(const nifti_header *h, bool are_labels, const uint8_t *stored,
                                double *scaled) {
    const pixel_format *f = &h->format;
    const bool is_spread = are_labels && f->kind != PIXEL_REAL && fabs(h->slope) < 0.1;
    for (int64_t x = 0; x < h->width; x++) {
        const double value =
            h->slope * code_grey_level(f, pixel_code(f, stored + x * f->bits / 8)) + h->intercept;
        /* The header's floats are good to about seven digits. */
        const double reach = fabs(h->slope) / 2 + 2e-7 * (fabs(value) + fabs(h->intercept));
        scaled[x] = is_spread && fabs(value - rint(value)) <= reach ? rint(value) + 0.0 : value;
    }
    memset(scaled + h->width, 0, SCAN_SLACK);
    return (const uint8_t *)scaled;
}

static bool decode(const page *p, mlp_box piece, int index, run_buffer *out, mlp_error *error) {
    const nifti_file *file = p->image->state;
    const nifti_header *h = &file->header;
    nifti_worker *worker = (nifti_worker *)p->state + index;
    const size_t size = file->row_size * (size_t)piece.height;
    if (!array_reserve(&worker->bytes, size + SCAN_SLACK) ||
        (h->is_scaled && !array_reserve(&worker->scaled, (size_t)h->width + SCAN_SLACK)))
        return fail_memory(error);
    memset(worker->bytes.items + size, 0, SCAN_SLACK);
    if (!read_content(p->image, p->entry->shift + file->row_size * (uint64_t)piece.y,
                      worker->bytes.items, size, error))
        return false;
    for (size_t at = 0; at < size; at += file->row_size) {
        const uint8_t *row = worker->bytes.items + at;
        row = h->is_scaled ? scale_row(h, !p->holds_intensities, row, worker->scaled.items) : row;
        if (!row_coder_add(&worker->coder, &p->format, &row, 1, 0, piece.width, out))
            return fail_memory(error);
    }
    return true;
}

static void close_page(page *p) {
    nifti_worker *workers = p->state;
    for (int i = 0; i < p->workers; i++) {
        free(workers[i].bytes.items);
        free(workers[i].scaled.items);
        row_coder_free(&workers[i].coder);
    }
    free(workers);
}

static void free_file(void *state) {
    gzip_file_free(((nifti_file *)state)->gzip);
    free(state);
}

static const decoder NIFTI_DECODER = {open_page, decode, close_page, .free_state = free_file};

static bool read_header(const mlp_image *image, nifti_header *h, mlp_error *error) {
    uint8_t bytes[NIFTI_2_SIZE];
    if (!read_content(image, 0, bytes, 4, error))
        return false;
    if (nifti_header_size(bytes) == 0)
        return fail(error, MLP_ERROR_FORMAT,
                    "the gzip file holds no NIfTI volume; if it holds another kind of image, "
                    "unpack it with gunzip");
    return read_content(image, 0, bytes, nifti_header_size(bytes), error) &&
           nifti_header_parse(bytes, h, error);
}

bool nifti_list_pages(mlp_image *image, mlp_error *error) {
    image->decoder = &NIFTI_DECODER;
    nifti_file *file = image->state = calloc(1, sizeof *file);
    const bool is_packed = signature_of_file(image->fd)->format == FILE_GZIP;
    if (!file || (is_packed && !(file->gzip = gzip_file_new())))
        return fail_memory(error);
    const nifti_header *h = &file->header;
    if (!read_header(image, &file->header, error))
        return false;
    file->row_size = (size_t)h->width * (size_t)(h->format.samples * h->format.bits / 8);
    const double bytes =
        (double)file->row_size * (double)h->height * (double)(h->slices * h->frames);
    if ((double)h->data_offset + bytes > (double)image->size * (is_packed ? GREATEST_RATIO : 1))
        return fail_cut_short(error);
    for (int64_t i = 0; i < h->slices * h->frames; i++) {
        page_entry *entry = image_add_page(image, h->width, h->height, error);
        if (!entry)
            return false;
        entry->shift = h->data_offset + (uint64_t)(i * h->height) * file->row_size;
        const int64_t volume = i / h->slices, outer = volume / h->times / h->channels;
        entry->place = (page_place){.channel = (uint32_t)(volume / h->times % h->channels) + 1,
                                    .slice = (uint32_t)(i % h->slices) + 1,
                                    .frame = (uint32_t)(outer * h->times + volume % h->times) + 1};
        entry->stated = h->size;
        entry->size_warning = h->size_warning;
    }
    image->names_axes = true;
    image->has_directions = h->has_directions;
    memcpy(image->origin, h->origin, sizeof h->origin);
    memcpy(image->directions, h->directions, sizeof h->directions);
    return true;
}
