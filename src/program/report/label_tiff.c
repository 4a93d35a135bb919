/* Rows wait as runs until there are enough strips for all threads to paint and compress. */
#include "report/label_tiff.h"

#include <stdio.h>

#include "base/jobs.h"
#include "folders/own_mark.h"
#include "report/deflater.h"
#include "report/objects.h"
#include "report/stack_description.h"

enum { STRIP_BYTES = 1 << 18, STRIPS_PER_THREAD = 16 };

/* Deflate may make noise a little larger, and each page has a directory. */
static const double MOST_CLASSIC_BYTES = 4e9, BYTES_PER_DIRECTORY = 1024;

typedef struct {
    const tiff_page *page;
    int32_t rows;
    ARRAY(mlp_run) runs; /* in pixels from the start of the strip */
    text packed;
} strip;

struct label_tiff {
    const mlp_image *image;
    int threads;
    tiff_writer writer;
    tiff_page *pages;
    page_scale *scales;
    size_t *pages_in_hand; /* of the result that is being added */
    strip *strips;
    size_t waiting; /* the number of complete strips */
    mlp_error error;
};

static size_t strips_at_once(const label_tiff *t) {
    return (size_t)t->threads * STRIPS_PER_THREAD;
}

static bool needs_big_tiff(const mlp_image *image) {
    double bytes = 0;
    for (size_t page = 0; page < mlp_image_page_count(image); page++) {
        mlp_box frame = mlp_image_frame(image, page);
        bytes += (double)frame.width * frame.height * sizeof(uint32_t) + BYTES_PER_DIRECTORY;
    }
    return bytes > MOST_CLASSIC_BYTES;
}

label_tiff *label_tiff_new(int fd, const mlp_image *image, int threads, mlp_error *error) {
    const size_t count = mlp_image_page_count(image);
    label_tiff *t = malloc(sizeof *t);
    if (t) {
        *t = (label_tiff){image, threads, {.fd = fd, .is_big = needs_big_tiff(image)}};
        t->pages = calloc(count, sizeof *t->pages);
        t->scales = calloc(count, sizeof *t->scales);
        t->pages_in_hand = calloc(count, sizeof *t->pages_in_hand);
        t->strips = calloc(strips_at_once(t), sizeof *t->strips);
    }
    const bool has_memory = t && t->pages && t->scales && t->pages_in_hand && t->strips;
    if (has_memory ? tiff_writer_begin(&t->writer, MARK_OBJECTS, error) : fail_memory(error))
        return t;
    label_tiff_free(t);
    return NULL;
}

static void pack_strip(void *context, size_t index, int worker) {
    (void)worker;
    strip *s = &((label_tiff *)context)->strips[index];
    const size_t size = (size_t)s->page->width * (size_t)(s->rows * s->page->bits / 8);
    void *pixels = calloc(size, 1);
    deflater *d = deflater_new();
    for (size_t i = 0; pixels && i < s->runs.count; i++) {
        const mlp_run run = s->runs.items[i];
        for (int32_t x = run.start; s->page->bits == 16 && x < run.end; x++)
            ((uint16_t *)pixels)[x] = (uint16_t)run.object;
        for (int32_t x = run.start; s->page->bits == 32 && x < run.end; x++)
            ((uint32_t *)pixels)[x] = run.object;
    }
    if (pixels && d)
        deflater_add(d, pixels, size, true, &s->packed);
    s->packed.has_failed |= !pixels || !d;
    deflater_free(d);
    free(pixels);
}

static bool write_strips(label_tiff *t, mlp_error *error) {
    jobs_run(t->threads, t->waiting, pack_strip, t);
    for (strip *s = t->strips; s < t->strips + t->waiting; s++) {
        if (!tiff_writer_add_strip(&t->writer, &s->packed, error))
            return false;
        s->runs.count = s->packed.bytes.count = 0;
        s->rows = 0;
    }
    t->waiting = 0;
    return true;
}

static bool add_row(void *context, int32_t z, int32_t y, const mlp_run *runs, size_t count) {
    label_tiff *t = context;
    tiff_page *page = &t->pages[t->pages_in_hand[z]];
    strip *s = &t->strips[t->waiting];
    if (y == 0)
        page->first_strip = t->writer.strip_offsets.count + t->waiting;
    if (!array_reserve(&s->runs, s->runs.count + count))
        return fail_memory(&t->error);
    const int32_t before = s->rows++ * page->width;
    for (size_t i = 0; i < count; i++)
        s->runs.items[s->runs.count++] =
            (mlp_run){before + runs[i].start, before + runs[i].end, runs[i].object};
    s->page = page;
    t->waiting += s->rows == page->strip_rows || y + 1 == page->height;
    return t->waiting < strips_at_once(t) || write_strips(t, &t->error);
}

/* The pages of a stack have one type, and it is not known how many objects the later ones have. */
bool label_tiff_add(label_tiff *t, size_t part, const mlp_result *result, mlp_error *error) {
    const mlp_summary *s = mlp_result_summary(result);
    t->pages_in_hand[0] = part;
    const size_t count =
        result_is_volume(result) ? mlp_image_volume_pages(t->image, part, t->pages_in_hand) : 1;
    const bool is_alone = count == mlp_image_page_count(t->image);
    const int bits = is_alone && s->last_number <= UINT16_MAX ? 16 : 32;
    for (const size_t *page = t->pages_in_hand; page < t->pages_in_hand + count; page++) {
        t->pages[*page] =
            (tiff_page){.width = s->frame.width,
                        .height = s->frame.height,
                        .strip_rows = MAX(STRIP_BYTES / (s->frame.width * bits / 8), 1),
                        .bits = bits,
                        .pixel_width = s->pixel_width,
                        .pixel_height = s->pixel_height};
        t->scales[*page].depth = s->slice_spacing;
        snprintf(t->scales[*page].unit, sizeof t->scales->unit, "%s", s->unit);
    }
    mlp_status status = mlp_result_runs(result, t->image, add_row, t, error);
    if (status == MLP_ERROR_STOPPED)
        *error = t->error;
    return status == MLP_OK;
}

bool label_tiff_finish(label_tiff *t, mlp_error *error) {
    text description = {0};
    stack_describe(t->image, t->pages, t->scales, &description);
    const char *words = text_string(&description);
    bool ok =
        (!description.has_failed || fail_memory(error)) && write_strips(t, error) &&
        tiff_writer_finish(&t->writer, t->pages, mlp_image_page_count(t->image), words, error);
    text_free(&description);
    return ok;
}

void label_tiff_free(label_tiff *t) {
    if (!t)
        return;
    for (size_t i = 0; t->strips && i < strips_at_once(t); i++) {
        free(t->strips[i].runs.items);
        text_free(&t->strips[i].packed);
    }
    tiff_writer_free(&t->writer);
    free(t->pages);
    free(t->scales);
    free(t->pages_in_hand);
    free(t->strips);
    free(t);
}
