#include "meaning/value_stats.h"

#include <math.h>
#include <string.h>

#include "base/specialized.h"

enum { RUNS_COUNTED_IN_FULL = 1 << 15, ROWS_PER_SAMPLE = 16 };

static bool has_only_two_codes(const value_stats *c, run_row row) {
    if (c->code_count == 0 || c->code_count > 2)
        return false;
    uint64_t a = c->codes[0], b = c->codes[c->code_count - 1];
    /* Neighbouring runs differ, so two codes must take turns. */
    for (size_t i = 0; i < MIN(row.count, 2); i++)
        if (row.codes[i] != a && row.codes[i] != b)
            return false;
    return row.count <= 2 ||
           memcmp(row.codes, row.codes + 2, (row.count - 2) * sizeof *row.codes) == 0;
}

static void add_intensity(value_stats *c, double grey) {
    c->lowest = c->has_grey_level ? MIN(c->lowest, grey) : grey;
    c->highest = c->has_grey_level ? MAX(c->highest, grey) : grey;
    c->has_grey_level = true;
}

ALSO_FOR_AVX2 static void add_plain_values(value_stats *c, const pixel_format *f, run_row row) {
    /* With its top bit turned over, an unsigned value sorts as a signed one. */
    const uint64_t flip = f->kind == PIXEL_SIGNED ? 0 : (uint64_t)1 << 63;
    int64_t lowest = INT64_MAX, highest = INT64_MIN;
#pragma omp simd reduction(min : lowest) reduction(max : highest)
    for (size_t i = 0; i < row.count; i++) {
        lowest = MIN(lowest, (int64_t)(row.codes[i] ^ flip));
        highest = MAX(highest, (int64_t)(row.codes[i] ^ flip));
    }
    add_intensity(c, code_grey_level(f, (uint64_t)lowest ^ flip));
    add_intensity(c, code_grey_level(f, (uint64_t)highest ^ flip));
}

static void add_values(value_stats *c, const pixel_format *f, run_row row) {
    for (size_t i = 0; i < row.count; i++) {
        if (code_is_no_data(f, row.codes[i])) {
            c->has_no_data = true;
            continue;
        }
        if (f->kind == PIXEL_PALETTE)
            c->index_is_used[row.codes[i]] = true;
        double opacity = code_opacity(f, row.codes[i]), grey = code_grey_level(f, row.codes[i]);
        c->has_void |= opacity == 0;
        c->has_partial_alpha |= opacity > 0 && opacity < 1;
        c->most_opaque = MAX(c->most_opaque, opacity);
        if (opacity > 0 && isfinite(grey)) {
            add_intensity(c, grey);
            c->has_fraction |= f->kind == PIXEL_REAL && grey != floor(grey);
        }
    }
}

static void add_codes(value_stats *c, run_row row) {
    for (size_t i = 0; i < row.count && c->code_count < MAX_LISTED_CODES; i++) {
        size_t known = 0;
        while (known < c->code_count && c->codes[known] != row.codes[i])
            known++;
        if (known == c->code_count)
            c->codes[c->code_count++] = row.codes[i];
    }
}

static void add_texture(value_stats *c, run_row row, uint64_t weight) {
    uint64_t runs = 0, pixels = 0, touching = 0, short_touching = 0, ramps = 0, left = 0;
    for (size_t i = 0; i < row.count; left = row.codes[i++]) {
        uint64_t code = row.codes[i], right = i + 1 < row.count ? row.codes[i + 1] : 0;
        uint64_t length = (uint64_t)(row.starts[i + 1] - row.starts[i]);
        uint64_t counts = code != 0, touches = counts & ((left | right) != 0);
        runs += counts;
        pixels += counts * length;
        touching += touches;
        short_touching += touches & (length <= 2);
        ramps += counts & ((left < code) == (code < right));
    }
    c->runs += weight * runs;
    c->pixels += weight * pixels;
    c->touching += weight * touching;
    c->short_touching += weight * short_touching;
    c->ramps += weight * ramps;
}

void value_stats_add_row(value_stats *c, const pixel_format *f, run_row row) {
    if (has_only_two_codes(c, row))
        return;
    size_t known = c->code_count;
    add_codes(c, row);
    if (c->code_count > known || known == MAX_LISTED_CODES)
        (format_is_plain(f) ? add_plain_values : add_values)(c, f, row);
    uint64_t weight = c->runs < RUNS_COUNTED_IN_FULL ? 1 : ROWS_PER_SAMPLE;
    if (!c->skips_texture && c->code_count > 2 && c->rows++ % weight == 0)
        add_texture(c, row, weight);
}

void value_stats_merge(value_stats *c, const value_stats *more) {
    add_codes(c, (run_row){.codes = more->codes, .count = more->code_count});
    for (size_t i = 0; i < COUNT_OF(c->index_is_used); i++)
        c->index_is_used[i] |= more->index_is_used[i];
    if (more->has_grey_level) {
        add_intensity(c, more->lowest);
        add_intensity(c, more->highest);
    }
    c->has_no_data |= more->has_no_data;
    c->has_void |= more->has_void;
    c->has_partial_alpha |= more->has_partial_alpha;
    c->has_fraction |= more->has_fraction;
    c->most_opaque = MAX(c->most_opaque, more->most_opaque);
    c->runs += more->runs;
    c->pixels += more->pixels;
    c->touching += more->touching;
    c->short_touching += more->short_touching;
    c->ramps += more->ramps;
}
