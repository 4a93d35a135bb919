#include "pixels/intensity_source.h"

#include <math.h>
#include <string.h>

static bool has_plain_samples(const page *p) {
    const mlp_band_source *s = &p->image->bands;
    return p->image->decoder->samples && !s->is_swapped && s->type != MLP_FLOAT16 &&
           s->type != MLP_BOOLEAN;
}

bool intensity_plane_open(intensity_plane *plane, size_t mask_page, int workers, mlp_error *error) {
    size_t index;
    plane->reader = NULL;
    if (!pairing_find_page(plane->pairing, mask_page, plane->plane, &index, error) ||
        !page_open(&plane->page, plane->pairing->image, index, workers, error))
        return false;
    plane->page.holds_intensities = true;
    if (colours_of_format(&plane->page.format) != plane->pairing->colours)
        return fail(error, MLP_ERROR_FORMAT,
                    "some pages are in colour and some are not; save all pages with the same type");
    return has_plain_samples(&plane->page) || (plane->reader = row_reader_new(&plane->page, error));
}

bool intensity_plane_go_to_row(intensity_plane *plane, int32_t y, mlp_error *error) {
    plane->place = 0;
    return plane->reader
               ? row_reader_get(plane->reader, y, &plane->runs, error)
               : plane->page.image->decoder->samples(&plane->page, y, &plane->samples, error);
}

static double value_of(const pixel_format *f, uint64_t code, int colour) {
    if (code == 0 && f->zero_is_no_data)
        return (double)NAN;
    if (format_is_plain(f))
        return f->kind == PIXEL_SIGNED ? (double)(int64_t)code : (double)code;
    if (code_is_void(f, code))
        return (double)NAN;
    double rgb[3];
    code_colour(f, code, rgb);
    return rgb[colour];
}

static void read_runs(intensity_plane *plane, int colour, int32_t x, int32_t count,
                      double *values) {
    const int32_t *starts = plane->runs.starts;
    size_t place = plane->place;
    const value_scale scale = plane->page.entry->values;
    const bool is_scaled = page_has_scaled_values(&plane->page);
    while (starts[place] > x)
        place--;
    for (int32_t i = 0; i < count;) {
        while (starts[place + 1] <= x + i)
            place++;
        double value = value_of(&plane->page.format, plane->runs.codes[place], colour);
        value = is_scaled ? scale.slope * value + scale.intercept : value;
        for (int32_t end = MIN(starts[place + 1] - x, count); i < end; i++)
            values[i] = value;
    }
    plane->place = place;
}

#define CONVERT(name, type)                                                                        \
    case name:                                                                                     \
        for (int32_t i = 0; i < count; i++) {                                                      \
            type sample;                                                                           \
            memcpy(&sample, first + i * stride, sizeof sample);                                    \
            values[i] = (double)sample;                                                            \
        }                                                                                          \
        break

void intensity_plane_read(intensity_plane *plane, int colour, int32_t x, int32_t count,
                          double *values) {
    if (plane->reader) {
        read_runs(plane, colour, x, count, values);
        return;
    }
    ptrdiff_t stride = plane->samples.column_stride;
    const char *first = (const char *)plane->samples.pixels + x * stride;
    switch (plane->page.image->bands.type) {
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

void intensity_plane_close(intensity_plane *plane) {
    row_reader_free(plane->reader);
    plane->reader = NULL;
    page_close(&plane->page);
}
