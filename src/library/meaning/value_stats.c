#include "meaning/value_stats.h"

#include <math.h>
#include <string.h>

#include "base/specialized.h"

enum { RUNS_COUNTED_IN_FULL = 1 << 15, ROWS_PER_SAMPLE = 16 };

static bool has_only_two_codes(const value_stats *stats, run_row row) {
    if (stats->code_count == 0 || stats->code_count > 2)
        return false;
    uint64_t a = stats->codes[0], b = stats->codes[stats->code_count - 1];
    /* Neighbouring runs differ, so two codes must take turns. */
    for (size_t i = 0; i < MIN(row.count, 2); i++)
        if (row.codes[i] != a && row.codes[i] != b)
            return false;
    return row.count <= 2 ||
           memcmp(row.codes, row.codes + 2, (row.count - 2) * sizeof *row.codes) == 0;
}

static void add_intensity(value_stats *stats, double grey) {
    stats->lowest = stats->has_grey_level ? MIN(stats->lowest, grey) : grey;
    stats->highest = stats->has_grey_level ? MAX(stats->highest, grey) : grey;
    stats->has_grey_level = true;
}

ALSO_FOR_AVX2 static void add_plain_values(value_stats *stats, const pixel_format *f, run_row row) {
    /* With its top bit turned over, an unsigned value sorts as a signed one. */
    const uint64_t flip = f->kind == PIXEL_SIGNED ? 0 : (uint64_t)1 << 63;
    int64_t lowest = INT64_MAX, highest = INT64_MIN;
#pragma omp simd reduction(min : lowest) reduction(max : highest)
    for (size_t i = 0; i < row.count; i++) {
        lowest = MIN(lowest, (int64_t)(row.codes[i] ^ flip));
        highest = MAX(highest, (int64_t)(row.codes[i] ^ flip));
    }
    add_intensity(stats, code_grey_level(f, (uint64_t)lowest ^ flip));
    add_intensity(stats, code_grey_level(f, (uint64_t)highest ^ flip));
}

static void add_values(value_stats *stats, const pixel_format *f, run_row row) {
    for (size_t i = 0; i < row.count; i++) {
        if (code_is_no_data(f, row.codes[i])) {
            stats->has_no_data = true;
            continue;
        }
        if (f->kind == PIXEL_PALETTE)
            stats->index_is_used[row.codes[i]] = true;
        double opacity = code_opacity(f, row.codes[i]), grey = code_grey_level(f, row.codes[i]);
        stats->has_void |= opacity == 0;
        stats->has_partial_alpha |= opacity > 0 && opacity < 1;
        stats->most_opaque = MAX(stats->most_opaque, opacity);
        if (opacity > 0 && isfinite(grey)) {
            add_intensity(stats, grey);
            stats->has_fraction |= f->kind == PIXEL_REAL && grey != floor(grey);
        }
    }
}

static void add_codes(value_stats *stats, run_row row) {
    for (size_t i = 0; i < row.count && stats->code_count < MAX_LISTED_CODES; i++) {
        size_t known = 0;
        while (known < stats->code_count && stats->codes[known] != row.codes[i])
            known++;
        if (known == stats->code_count)
            stats->codes[stats->code_count++] = row.codes[i];
    }
}

static void add_texture(value_stats *stats, run_row row, uint64_t weight) {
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
    stats->runs += weight * runs;
    stats->pixels += weight * pixels;
    stats->touching += weight * touching;
    stats->short_touching += weight * short_touching;
    stats->ramps += weight * ramps;
}

void value_stats_add_row(value_stats *stats, const pixel_format *f, run_row row) {
    if (has_only_two_codes(stats, row))
        return;
    size_t known = stats->code_count;
    add_codes(stats, row);
    if (stats->code_count > known || known == MAX_LISTED_CODES)
        (format_is_plain(f) ? add_plain_values : add_values)(stats, f, row);
    uint64_t weight = stats->runs < RUNS_COUNTED_IN_FULL ? 1 : ROWS_PER_SAMPLE;
    if (!stats->skips_texture && stats->code_count > 2 && stats->rows++ % weight == 0)
        add_texture(stats, row, weight);
}

void value_stats_merge(value_stats *stats, const value_stats *more) {
    add_codes(stats, (run_row){.codes = more->codes, .count = more->code_count});
    for (size_t i = 0; i < COUNT_OF(stats->index_is_used); i++)
        stats->index_is_used[i] |= more->index_is_used[i];
    if (more->has_grey_level) {
        add_intensity(stats, more->lowest);
        add_intensity(stats, more->highest);
    }
    stats->has_no_data |= more->has_no_data;
    stats->has_void |= more->has_void;
    stats->has_partial_alpha |= more->has_partial_alpha;
    stats->has_fraction |= more->has_fraction;
    stats->most_opaque = MAX(stats->most_opaque, more->most_opaque);
    stats->runs += more->runs;
    stats->pixels += more->pixels;
    stats->touching += more->touching;
    stats->short_touching += more->short_touching;
    stats->ramps += more->ramps;
}
