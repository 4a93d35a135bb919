#include <math.h>

#include "report/objects.h"
#include "report/overlay/layers.h"

enum { COLOUR_BACKGROUND = 0xfbfbfb, COLOUR_REDUCED_OBJECT = 0xb4b4b4 };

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

/* Stretched from its darkest to its brightest, since few 16-bit images use their whole range. */
static void paint_photograph(const backdrop *b, const float *cells, size_t count) {
    float darkest = INFINITY, brightest = -INFINITY;
    for (size_t i = 0; i < 3 * count; i++) {
        darkest = MIN(darkest, cells[i]);
        brightest = MAX(brightest, cells[i]);
    }
    for (size_t i = 0; i < count; i++) {
        b->pixels[i] = 0;
        for (size_t channel = 0; channel < 3; channel++) {
            float level = (cells[3 * i + channel] - darkest) / (brightest - darkest);
            b->pixels[i] = b->pixels[i] << 8 | (level > 0 ? (uint32_t)(MIN(level, 1) * 255) : 0);
        }
    }
}

static void plot_edge(const backdrop *b, mlp_point from, mlp_point to, uint32_t colour) {
    const view *v = b->view;
    double per_pixel = 1.0 / v->step;
    mlp_point p = {(from.x - v->window.x) * per_pixel, (from.y - v->window.y) * per_pixel};
    mlp_point q = {(to.x - v->window.x) * per_pixel, (to.y - v->window.y) * per_pixel};
    if (!clip_segment(&p, &q, (mlp_point){v->columns, v->rows}, 0))
        return;
    int dots = 1 + (int)MAX(fabs(q.x - p.x), fabs(q.y - p.y));
    for (int i = 0; i < dots; i++) {
        int32_t x = (int32_t)(p.x + (q.x - p.x) * i / dots),
                y = (int32_t)(p.y + (q.y - p.y) * i / dots);
        if (x < v->columns && y < v->rows)
            b->pixels[(size_t)y * (size_t)v->columns + (size_t)x] = colour;
    }
}

/* A reduced view has far more edges than cells, so stroking them would be slow for nothing. */
static bool plot_object(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    for (const mlp_contour *c = o->contours; c; c = c->next) {
        const mlp_pixel *v = c->mlp.vertices;
        const mlp_point *curve = c->smoothed.points;
        size_t count = curve ? c->smoothed.count : c->mlp.count;
        for (size_t i = 0, before = count - 1; i < count; before = i++)
            if (curve)
                plot_edge(context, curve[before], curve[i], COLOUR_SMOOTHED);
            else
                plot_edge(context, centre_of(v[before]), centre_of(v[i]), COLOUR_MLP);
    }
    return true;
}

/* Enlarged here, because SVG and PDF viewers would blur the cells. */
static void show(const canvas *c, const backdrop *b) {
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
    cairo_surface_mark_dirty(surface);
    cairo_set_source_surface(c->cr, surface, 0, 0);
    cairo_paint(c->cr);
    cairo_surface_destroy(surface);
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

bool draw_backdrop(const canvas *c, const overlay *o, mlp_error *error) {
    size_t count = (size_t)o->view.columns * (size_t)o->view.rows;
    float *cells = calloc(3 * count, sizeof *cells);
    backdrop b = {&o->view, calloc(count, sizeof *b.pixels)};
    bool ok = ((cells && b.pixels) || fail_memory(error)) && read_cells(o, cells, error);
    if (ok)
        (o->underlay ? paint_photograph : paint_mask)(&b, cells, count);
    free(cells);
    ok = ok && (o->view.step == 1 || for_each_object(o->result, plot_object, &b, error));
    if (ok)
        show(c, &b);
    free(b.pixels);
    return ok;
}
