#include "pixels/intensity_source.h"

#include <math.h>
#include <string.h>

static int colours_of(const pixel_format *f) {
    bool is_colour = f->kind == PIXEL_COLOUR;
    for (int i = 0; f->kind == PIXEL_PALETTE && i < f->palette_size; i++)
        is_colour |= f->palette[i][0] != f->palette[i][1] || f->palette[i][1] != f->palette[i][2];
    return is_colour ? 3 : 1;
}

static bool find_colours(intensity_pairing *t, mlp_error *error) {
    page first;
    bool ok = page_open(&first, t->image, 0, 1, error);
    t->colours = ok ? colours_of(&first.format) : 0;
    page_close(&first);
    return ok;
}

bool intensity_pairing_find(intensity_pairing *t, const mlp_image *intensity, const mlp_image *mask,
                            mlp_error *error) {
    const page_entry *pages = intensity->pages.items;
    size_t count = intensity->pages.count, named = MAX(pages[count - 1].place.channel, 1);
    *t = (intensity_pairing){
        .image = intensity, .planes = mask && mask->pages.count == count ? 1 : named, .stretch = 1};
    while (t->planes > 1 && t->stretch < count &&
           pages[t->stretch].place.channel == pages->place.channel)
        t->stretch++;
    if (count % (t->planes * t->stretch) != 0 || (mask && count != t->planes * mask->pages.count))
        return fail(error, MLP_ERROR_ARGUMENT,
                    "it has %zu page%s of %d x %d pixels and the mask %zu; give an image with a "
                    "page for each "
                    "of the mask's, and any channels named as such in its metadata",
                    count, count == 1 ? "" : "s", pages->width, pages->height,
                    mask ? mask->pages.count : 0);
    if (!find_colours(t, error))
        return false;
    return t->planes * (size_t)t->colours <= MLP_MAX_CHANNELS ||
           fail(error, MLP_ERROR_LIMIT, "it has more than the limit of %d channels; split it",
                MLP_MAX_CHANNELS);
}

static size_t page_for(const intensity_pairing *t, size_t mask_page, size_t plane) {
    return (mask_page / t->stretch * t->planes + plane) * t->stretch + mask_page % t->stretch;
}

static bool check_size(const page_entry *own, const page_entry *mask, mlp_error *error) {
    return (own->width == mask->width && own->height == mask->height) ||
           fail(error, MLP_ERROR_ARGUMENT,
                "it is %d x %d pixels and the mask %d x %d; give the image that the mask was made "
                "from",
                own->width, own->height, mask->width, mask->height);
}

mlp_status mlp_image_channels(const mlp_image *intensity, const mlp_image *mask, int *channels,
                              mlp_error *error) {
    mlp_error e;
    intensity_pairing t;
    if (!intensity || !channels)
        return error_report(fail_null(&e), &e, error);
    bool ok = intensity_pairing_find(&t, intensity, mask, &e);
    for (size_t i = 0; ok && mask && i < mask->pages.count; i++)
        ok = check_size(&intensity->pages.items[page_for(&t, i, 0)], &mask->pages.items[i], &e);
    *channels = ok ? (int)t.planes * t.colours : 0;
    return error_report(ok, &e, error);
}

static bool has_plain_samples(const page *p) {
    const mlp_band_source *s = &p->image->bands;
    return p->image->decoder->samples && !s->is_swapped && s->type != MLP_FLOAT16 &&
           s->type != MLP_BOOLEAN;
}

bool intensity_plane_open(intensity_plane *t, const intensity_pairing *pairing,
                          const page_entry *frame, size_t mask_page, size_t plane, int workers,
                          mlp_error *error) {
    t->reader = NULL;
    if (!page_open(&t->page, pairing->image, page_for(pairing, mask_page, plane), workers, error) ||
        !check_size(t->page.entry, frame, error))
        return false;
    if (colours_of(&t->page.format) != pairing->colours)
        return fail(error, MLP_ERROR_FORMAT,
                    "some of its pages are in colour and some are not; save them alike");
    return has_plain_samples(&t->page) || (t->reader = row_reader_new(&t->page, error));
}

bool intensity_plane_go_to_row(intensity_plane *t, int32_t y, mlp_error *error) {
    t->place = 0;
    return t->reader ? row_reader_get(t->reader, y, &t->runs, error)
                     : t->page.image->decoder->samples(&t->page, y, &t->samples, error);
}

static double value_of(const pixel_format *f, uint64_t code, int colour) {
    if (format_is_plain(f))
        return f->kind == PIXEL_SIGNED ? (double)(int64_t)code : (double)code;
    if (code_is_no_data(f, code) || (f->alpha && code == CODE_TRANSPARENT))
        return (double)NAN;
    double rgb[3];
    code_colour(f, code, rgb);
    return rgb[colour];
}

static void read_runs(intensity_plane *t, int colour, int32_t x, int32_t count, double *values) {
    const int32_t *starts = t->runs.starts;
    size_t place = t->place;
    while (starts[place] > x)
        place--;
    for (int32_t i = 0; i < count;) {
        while (starts[place + 1] <= x + i)
            place++;
        double value = value_of(&t->page.format, t->runs.codes[place], colour);
        for (int32_t end = MIN(starts[place + 1] - x, count); i < end; i++)
            values[i] = value;
    }
    t->place = place;
}

#define CONVERT(name, type)                                                                        \
    case name:                                                                                     \
        for (int32_t i = 0; i < count; i++) {                                                      \
            type sample;                                                                           \
            memcpy(&sample, first + i * stride, sizeof sample);                                    \
            values[i] = (double)sample;                                                            \
        }                                                                                          \
        break

void intensity_plane_read(intensity_plane *t, int colour, int32_t x, int32_t count,
                          double *values) {
    if (t->reader) {
        read_runs(t, colour, x, count, values);
        return;
    }
    ptrdiff_t stride = t->samples.column_stride;
    const char *first = (const char *)t->samples.pixels + x * stride;
    switch (t->page.image->bands.type) {
        CONVERT(MLP_UINT8, uint8_t);
        CONVERT(MLP_UINT16, uint16_t);
        CONVERT(MLP_UINT32, uint32_t);
        CONVERT(MLP_UINT64, uint64_t);
        CONVERT(MLP_INT8, int8_t);
        CONVERT(MLP_INT16, int16_t);
        CONVERT(MLP_INT32, int32_t);
        CONVERT(MLP_INT64, int64_t);
        CONVERT(MLP_FLOAT32, float);
        CONVERT(MLP_FLOAT64, double);
    default:
        break;
    }
}

void intensity_plane_close(intensity_plane *t) {
    row_reader_free(t->reader);
    t->reader = NULL;
    page_close(&t->page);
}
