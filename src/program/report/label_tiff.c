#include "report/label_tiff.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <tiffio.h>
#include <unistd.h>

#include "base/file.h"
#include "folders/own_mark.h"
#include "report/objects.h"
#include "report/text.h"

enum { STRIP_BYTES = 1 << 18, FASTEST_DEFLATE = 1 };

/* Deflate may make noise a little larger, and each page has a directory. */
static const double MOST_CLASSIC_BYTES = 4e9, BYTES_PER_DIRECTORY = 1024;

struct label_tiff {
    TIFF *tiff;
    const mlp_image *image;
    const mlp_result *result; /* in hand */
    size_t pages;             /* written so far */
    size_t sample_size;
    mlp_box frame;
    int32_t strip_rows;
    ARRAY(uint8_t) strip;
    mlp_error error;
};

__attribute__((format(printf, 4, 0))) static int
on_complaint(TIFF *tiff, void *handle, const char *module, const char *format, va_list arguments) {
    (void)tiff, (void)handle, (void)module, (void)format, (void)arguments;
    return 1;
}

static bool fail_to_write(mlp_error *error) {
    return fail_system(error, "cannot write it", errno ? errno : EIO);
}

static bool needs_big_tiff(const mlp_image *image) {
    double bytes = 0;
    for (size_t page = 0; page < mlp_image_page_count(image); page++) {
        mlp_box frame = mlp_image_frame(image, page);
        bytes += (double)frame.width * frame.height * sizeof(uint32_t) + BYTES_PER_DIRECTORY;
    }
    return bytes > MOST_CLASSIC_BYTES;
}

static bool open_tiff(label_tiff *t, int fd, mlp_error *error) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return fail_memory(error);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_complaint, NULL);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_complaint, NULL);
    int own = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    t->tiff = own >= 0
                  ? TIFFFdOpenExt(own, "objects", needs_big_tiff(t->image) ? "w8" : "w", options)
                  : NULL;
    /* libtiff has written the header, and puts all else at the end of the file. */
    bool ok = (t->tiff && lseek(fd, 0, SEEK_END) >= 0 &&
               file_write(fd, MARK_OBJECTS, strlen(MARK_OBJECTS))) ||
              fail_to_write(error);
    if (own >= 0 && !t->tiff)
        close(own);
    TIFFOpenOptionsFree(options);
    return ok;
}

label_tiff *label_tiff_new(int fd, const mlp_image *image, mlp_error *error) {
    label_tiff *t = calloc(1, sizeof *t);
    if (t)
        t->image = image;
    if (t ? open_tiff(t, fd, error) : fail_memory(error))
        return t;
    label_tiff_free(t);
    return NULL;
}

/* ImageJ takes ASCII, with escapes for the rest. */
static void add_unit(text *out, const char *unit) {
    for (const unsigned char *c = (const unsigned char *)unit; *c; c++) {
        unsigned more = *c >= 0xe0 ? 2 : *c >= 0xc0, code = more ? *c & 0x3fU >> more : *c;
        for (; more > 0 && (c[1] & 0xc0) == 0x80; more--)
            code = code << 6 | (*++c & 0x3f);
        text_format(out, code >= ' ' && code < 0x7f ? "%c" : "\\u%04X", code);
    }
}

static void describe(const label_tiff *t, const mlp_summary *s, text *out) {
    size_t pages = mlp_image_page_count(t->image);
    text_format(out, "ImageJ=1.11a\nimages=%zu\n", pages);
    if (result_is_volume(t->result)) {
        size_t volumes = mlp_image_volume_count(t->image),
               depth = mlp_image_volume_pages(t->image, 0, NULL);
        if (volumes * depth == pages)
            text_format(out, "slices=%zu\nframes=%zu\nhyperstack=true\n", depth, volumes);
        text_format(out, "spacing=%.17g\n", s->pixel_depth);
    }
    if (strcmp(s->unit, "px") != 0) {
        text_add(out, "unit=");
        add_unit(out, s->unit);
        text_add(out, "\n");
    }
}

static bool begin_page(label_tiff *t) {
    const mlp_summary *s = mlp_result_summary(t->result);
    size_t row_size = (size_t)t->frame.width * t->sample_size;
    t->strip_rows = (int32_t)MAX(STRIP_BYTES / row_size, 1);
    text description = {0};
    if (t->pages == 0)
        describe(t, s, &description);
    TIFF *f = t->tiff;
    bool ok =
        (t->pages > 0 || TIFFSetField(f, TIFFTAG_IMAGEDESCRIPTION, text_string(&description))) &&
        !description.has_failed && array_reserve(&t->strip, row_size * (size_t)t->strip_rows);
    text_free(&description);
    TIFFSetField(f, TIFFTAG_IMAGEWIDTH, (uint32_t)t->frame.width);
    TIFFSetField(f, TIFFTAG_IMAGELENGTH, (uint32_t)t->frame.height);
    TIFFSetField(f, TIFFTAG_ROWSPERSTRIP, (uint32_t)t->strip_rows);
    TIFFSetField(f, TIFFTAG_BITSPERSAMPLE, 8 * (int)t->sample_size);
    TIFFSetField(f, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    TIFFSetField(f, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    TIFFSetField(f, TIFFTAG_ZIPQUALITY, FASTEST_DEFLATE);
    TIFFSetField(f, TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE);
    TIFFSetField(f, TIFFTAG_XRESOLUTION, 1 / s->pixel_width);
    TIFFSetField(f, TIFFTAG_YRESOLUTION, 1 / s->pixel_height);
    return ok || fail_memory(&t->error);
}

static void paint_row(const label_tiff *t, void *row, const mlp_run *runs, size_t count) {
    memset(row, 0, (size_t)t->frame.width * t->sample_size);
    for (const mlp_run *run = runs; run < runs + count; run++) {
        for (int32_t x = run->start; t->sample_size == sizeof(uint16_t) && x < run->end; x++)
            ((uint16_t *)row)[x] = (uint16_t)run->object;
        for (int32_t x = run->start; t->sample_size == sizeof(uint32_t) && x < run->end; x++)
            ((uint32_t *)row)[x] = run->object;
    }
}

static bool add_row(void *context, int32_t z, int32_t y, const mlp_run *runs, size_t count) {
    (void)z;
    label_tiff *t = context;
    if (y == 0 && !begin_page(t))
        return false;
    size_t row_size = (size_t)t->frame.width * t->sample_size, row = (size_t)(y % t->strip_rows);
    paint_row(t, t->strip.items + row * row_size, runs, count);
    bool ends_page = y + 1 == t->frame.height;
    errno = 0;
    if ((ends_page || (y + 1) % t->strip_rows == 0) &&
        TIFFWriteEncodedStrip(t->tiff, (uint32_t)(y / t->strip_rows), t->strip.items,
                              (tmsize_t)((row + 1) * row_size)) < 0)
        return fail_to_write(&t->error);
    t->pages += ends_page;
    return !ends_page || TIFFWriteDirectory(t->tiff) || fail_to_write(&t->error);
}

/* The pages of a stack have one type, and it is not known how many objects the later ones have. */
bool label_tiff_add(label_tiff *t, const mlp_result *result, mlp_error *error) {
    bool is_volume = result_is_volume(result);
    bool is_alone =
        (is_volume ? mlp_image_volume_count(t->image) : mlp_image_page_count(t->image)) == 1;
    t->sample_size = is_alone && mlp_result_summary(result)->last_number <= UINT16_MAX
                         ? sizeof(uint16_t)
                         : sizeof(uint32_t);
    t->result = result;
    t->frame = mlp_result_summary(result)->frame;
    mlp_status status = mlp_result_runs(result, t->image, add_row, t, error);
    if (status == MLP_ERROR_STOPPED)
        *error = t->error;
    return status == MLP_OK;
}

void label_tiff_free(label_tiff *t) {
    if (!t)
        return;
    if (t->tiff)
        TIFFClose(t->tiff);
    free(t->strip.items);
    free(t);
}
