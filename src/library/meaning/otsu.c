#include "meaning/otsu.h"

#include <math.h>

enum { BINS = 1 << 16 };

typedef struct {
    const pixel_format *format;
    const grey_range *scale;
    double bin_width;
    double *counts; /* bin i holds the grey levels up to lowest + i * bin_width */
} histogram;

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    (void)y, (void)error;
    histogram *h = context;
    for (size_t i = 0; i < row.count; i++) {
        if (!h->scale->is_opacity && code_is_void(h->format, row.codes[i]))
            continue;
        double grey = grey_in_range(h->scale, h->format, row.codes[i]);
        double bin = ceil((grey - h->scale->lowest) / h->bin_width);
        h->counts[bin > 0 ? (size_t)MIN(bin, BINS - 1) : 0] += row.starts[i + 1] - row.starts[i];
    }
    return true;
}

/* The middle of the best bins, which is the middle of the gap in a two-valued image. */
static size_t best_bin(const double *counts) {
    double total = 0, sum = 0;
    for (size_t i = 0; i < BINS; i++) {
        total += counts[i];
        sum += counts[i] * (double)i;
    }
    double below = 0, sum_below = 0, best = 0;
    size_t first = 0, last = 0;
    for (size_t i = 0; i < BINS; i++) {
        below += counts[i];
        sum_below += counts[i] * (double)i;
        if (below == 0 || below == total)
            continue;
        double gap = (sum - sum_below) / (total - below) - sum_below / below;
        double between = below * (total - below) * gap * gap;
        if (between > best) {
            best = between;
            first = last = i;
        } else if (counts[i] == 0 && last + 1 == i) {
            last = i;
        }
    }
    return (first + last) / 2;
}

bool otsu_threshold(const row_source *rows, const pixel_format *f, const grey_range *scale,
                    double *threshold, mlp_error *error) {
    double range = scale->highest - scale->lowest;
    bool is_whole = f->kind != PIXEL_REAL && !scale->is_opacity && range < BINS;
    histogram h = {f, scale, is_whole || range == 0 ? 1 : range / (BINS - 1),
                   calloc(BINS, sizeof *h.counts)};
    bool ok = (h.counts || fail_memory(error)) &&
              rows->scan(rows->context, &(scan_visitor){.context = &h, .row = visit_row}, error);
    if (ok)
        *threshold = scale->lowest + (double)best_bin(h.counts) * h.bin_width;
    free(h.counts);
    return ok;
}
