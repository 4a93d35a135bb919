#include <math.h>

#include "report/overlay/layers.h"

enum { COLOUR_BACKGROUND = 0xfbfbfb, COLOUR_REDUCED_OBJECT = 0xb4b4b4 };
enum { SAMPLED_CELLS = 16384, ONE_OUTLIER_IN = 500 };

typedef struct {
    const view *view;
    uint32_t *pixels; /* one for each cell */
} backdrop;

static uint32_t blend(uint32_t from, uint32_t to, float share) {
    uint32_t colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        float a = (float)(from >> shift & 255), b = (float)(to >> shift & 255);
        colour |= (uint32_t)(a + (b - a) * share + 0.5F) << shift;
    }
    return colour;
}

static void paint_mask(const backdrop *b, const float *cells, size_t count) {
    uint32_t object = b->view->step > 1 ? COLOUR_REDUCED_OBJECT : COLOUR_OBJECT, tones[256];
    for (int i = 0; i < 256; i++)
        tones[i] = blend(COLOUR_BACKGROUND, object, (float)i / 255);
    for (size_t i = 0; i < count; i++)
        b->pixels[i] = tones[(uint8_t)(cells[3 * i] * 255 + 0.5F)];
}

static int compare_levels(const void *a, const void *b) {
    float p = *(const float *)a, q = *(const float *)b;
    return (p > q) - (p < q);
}

/* The levels of a sample of the cells, less the outermost at either end. */
static void find_range(const float *cells, size_t count, float *darkest, float *brightest) {
    float sample[3 * SAMPLED_CELLS];
    size_t size = 0;
    for (size_t i = 0; i < count; i += (count / SAMPLED_CELLS + 1) | 1)
        for (size_t channel = 0; channel < 3; channel++)
            if (isfinite(cells[3 * i + channel]))
                sample[size++] = cells[3 * i + channel];
    if (size == 0)
        return;
    qsort(sample, size, sizeof *sample, compare_levels);
    size_t outliers = MIN(MAX(size / ONE_OUTLIER_IN, 3), size / 2);
    outliers = sample[outliers] < sample[size - 1 - outliers] ? outliers : 0;
    *darkest = sample[outliers];
    *brightest = sample[size - 1 - outliers];
}

/* Stretched, since few 16-bit images use their whole range; but not as far as a hot pixel. */
static void paint_photograph(const backdrop *b, const float *cells, size_t count) {
    float darkest = 0, brightest = 1;
    find_range(cells, count, &darkest, &brightest);
    for (size_t i = 0; i < count; i++) {
        b->pixels[i] = 0;
        for (size_t channel = 0; channel < 3; channel++) {
            float level = (cells[3 * i + channel] - darkest) / (brightest - darkest);
            b->pixels[i] = b->pixels[i] << 8 | (level > 0 ? (uint32_t)(MIN(level, 1) * 255) : 0);
        }
    }
}

/* Enlarged here, because SVG and PDF viewers would blur the cells. */
static cairo_surface_t *enlarged(const backdrop *b) {
    const view *v = b->view;
    int width = v->columns * v->cell_width, height = v->rows * v->cell_height;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    uint32_t *out = (void *)cairo_image_surface_get_data(surface);
    for (int y = 0; out && y < height; y++) {
        const uint32_t *cells = b->pixels + (size_t)(y / v->cell_height) * (size_t)v->columns;
        for (int32_t x = 0; x < v->columns; x++)
            for (int32_t i = 0; i < v->cell_width; i++)
                *out++ = cells[x];
    }
    return surface;
}

static bool read_cells(const overlay *o, float *cells, mlp_error *error) {
    const view *v = &o->view;
    if (!o->underlay)
        return mlp_image_preview(o->image, o->page, o->result, v->window, v->step, cells, error) ==
               MLP_OK;
    size_t page = mlp_image_page_count(o->underlay) > 1 ? o->page : 0;
    mlp_box frame = mlp_image_frame(o->image, o->page), under = mlp_image_frame(o->underlay, page);
    if (frame.width != under.width || frame.height != under.height)
        return fail(error, MLP_ERROR_ARGUMENT,
                    "page %zu of the underlay is %d x %d pixels and the mask %d x %d; give the "
                    "image that the mask was made from",
                    page + 1, under.width, under.height, frame.width, frame.height);
    mlp_error cause;
    return mlp_image_preview(o->underlay, page, NULL, v->window, v->step, cells, &cause) ==
               MLP_OK ||
           fail(error, cause.status, "the underlay: %.400s", cause.message);
}

cairo_surface_t *backdrop_new(const overlay *o, mlp_error *error) {
    size_t count = (size_t)o->view.columns * (size_t)o->view.rows;
    float *cells = calloc(3 * count, sizeof *cells);
    backdrop b = {&o->view, calloc(count, sizeof *b.pixels)};
    bool ok = ((cells && b.pixels) || fail_memory(error)) && read_cells(o, cells, error);
    if (ok)
        (o->underlay ? paint_photograph : paint_mask)(&b, cells, count);
    free(cells);
    cairo_surface_t *surface = ok ? enlarged(&b) : NULL;
    free(b.pixels);
    return surface;
}
