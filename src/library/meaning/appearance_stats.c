#include "meaning/appearance_stats.h"

#include <math.h>

/* Where a value first turned up is kept by its hash, as a cell of a coarse grid over the page. */
enum { HASH_BITS = 22, CELLS = 32, FAR_CELLS = 6 };

typedef struct {
    uint8_t column, row; /* from 1 */
} cell;

typedef struct {
    appearance_stats *found;
    const pixel_format *format;
    const selection *by_value;
    const page_entry *frame;
    double least_step;
    run_buffer above;
    int32_t y;
    cell *first_seen;
} appearance_scan;

typedef struct {
    bool is_solid, is_continued;
} support;

grey_range grey_range_of(const value_stats *stats) {
    if (stats->has_void && stats->has_partial_alpha && stats->lowest == stats->highest)
        return (grey_range){true, 0, stats->most_opaque};
    return (grey_range){false, stats->lowest, stats->highest};
}

static double grey_of(const appearance_scan *s, uint64_t code) {
    return grey_in_range(&s->found->scale, s->format, code);
}

static bool is_object(const appearance_scan *s, uint64_t code) {
    return selection_takes(s->by_value, s->format, code);
}

static bool is_small_step(const appearance_scan *s, double step) {
    return 8 * step <= s->found->scale.highest - s->found->scale.lowest;
}

static void add_contact(appearance_scan *s, uint64_t a, uint64_t b, int32_t length) {
    if (!is_object(s, a) || !is_object(s, b))
        return;
    double step = fabs(grey_of(s, a) - grey_of(s, b));
    s->found->contacts += length;
    s->found->small_steps += is_small_step(s, step) ? length : 0;
    s->found->least_steps += step <= 2 * s->least_step ? length : 0;
}

static support look_above(appearance_scan *s, run_row above, size_t *first, span run) {
    support held = {false, false};
    while (*first < above.count && above.starts[*first + 1] < run.start)
        ++*first;
    for (size_t i = *first; i < above.count && above.starts[i] <= run.end; i++) {
        int32_t overlap = MIN(above.starts[i + 1], run.end) - MAX(above.starts[i], run.start);
        if (above.codes[i] == run.label)
            held = (support){held.is_solid || overlap >= 2, true};
        else if (overlap > 0)
            add_contact(s, above.codes[i], run.label, overlap);
    }
    return held;
}

static void count_run(run_counts *counts, int32_t length, bool is_solid, bool is_ramp) {
    counts->runs++;
    counts->pixels += length;
    counts->solid_runs += is_solid;
    counts->solid_pixels += is_solid ? length : 0;
    counts->ramps += is_ramp;
}

static void add_patch(appearance_scan *s, uint64_t code, int32_t x) {
    int32_t side = MAX(s->frame->width, s->frame->height);
    cell here = {(uint8_t)(1 + x * CELLS / side), (uint8_t)(1 + s->y * CELLS / side)};
    cell *first = &s->first_seen[code_hash(code) >> (32 - HASH_BITS)];
    if (first->row == 0) {
        *first = here;
        s->found->values++;
    }
    s->found->patches++;
    s->found->strays +=
        abs(here.column - first->column) > FAR_CELLS || here.row - first->row > FAR_CELLS;
}

static void add_run(appearance_scan *s, run_row row, size_t i, support held) {
    uint64_t code = row.codes[i];
    int32_t length = row.starts[i + 1] - row.starts[i];
    bool has_left = i > 0, has_right = i + 1 < row.count;
    double grey = grey_of(s, code);
    bool is_ramp = !has_left || !has_right ||
                   (grey_of(s, row.codes[i - 1]) < grey) == (grey < grey_of(s, row.codes[i + 1]));
    if (s->found->scale.is_opacity || !code_is_void(s->format, code)) {
        double level =
            (grey - s->found->scale.lowest) / (s->found->scale.highest - s->found->scale.lowest);
        zone z = level < 0.125 ? NEAR_LOWEST : level > 0.875 ? NEAR_HIGHEST : MIDDLE;
        count_run(&s->found->zones[z], length, held.is_solid, is_ramp);
        if (level > 0 && level < 1)
            count_run(&s->found->between_ends, length, held.is_solid, is_ramp);
        grey_bin *bin = &s->found->bins[level > 0 ? (int)MIN(level * GREY_BINS, GREY_BINS - 1) : 0];
        *bin = (grey_bin){bin->pixels + length, bin->patches + !held.is_continued,
                          bin->grey_sum + grey * length};
    }
    s->found->jumps += has_left && !is_small_step(s, fabs(grey - grey_of(s, row.codes[i - 1])));
    if ((s->format->kind == PIXEL_COLOUR || s->format->kind == PIXEL_PALETTE) &&
        !code_is_void(s->format, code))
        paint_histogram_add(&s->found->paints, code_shown_colour(s->format, code), length);
    if (!is_object(s, code))
        return;
    count_run(&s->found->objects, length, held.is_solid, is_ramp);
    if (!held.is_continued)
        add_patch(s, code, row.starts[i]);
    s->found->touching += (has_left && is_object(s, row.codes[i - 1])) ||
                          (has_right && is_object(s, row.codes[i + 1]));
    if (has_left)
        add_contact(s, row.codes[i - 1], code, 1);
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    appearance_scan *s = context;
    s->y = y;
    run_row above = y > 0 ? run_buffer_row(&s->above, 0) : (run_row){0};
    for (size_t i = 0, first = 0; i < row.count; i++) {
        span run = {row.starts[i], row.starts[i + 1], row.codes[i]};
        support held = look_above(s, above, &first, run);
        /* With no row above, length is all there is to go by. */
        held.is_solid |= y == 0 && run.end - run.start >= 3;
        add_run(s, row, i, held);
    }
    run_buffer_clear(&s->above);
    return run_buffer_add_row(&s->above, row) || fail_memory(error);
}

/* One level: 1, or what that comes to in 8-bit grey levels scaled to fractions or to 16 bits. */
static double least_step(const value_stats *stats, const grey_range *scale) {
    double range = scale->highest - scale->lowest;
    if (stats->has_fraction || scale->is_opacity)
        return range / 255;
    return fmod(scale->lowest, 257) == 0 && fmod(scale->highest, 257) == 0 ? 257 : 1;
}

static void find_plateaus(appearance_stats *s) {
    for (int half = 0; half < 2; half++) {
        int *best = &s->plateaus[half];
        *best = half * (GREY_BINS - 1);
        for (int bin = half * GREY_BINS / 2; bin < (half + 1) * GREY_BINS / 2; bin++)
            *best = s->bins[bin].pixels > s->bins[*best].pixels ? bin : *best;
    }
}

bool appearance_stats_take(page *p, const value_stats *stats, const selection *by_value,
                           appearance_stats *found, mlp_error *error) {
    *found = (appearance_stats){stats, grey_range_of(stats)};
    appearance_scan s = {found, &p->format, by_value, p->entry, least_step(stats, &found->scale)};
    s.first_seen = calloc((size_t)1 << HASH_BITS, sizeof *s.first_seen);
    bool ok = (s.first_seen || fail_memory(error)) &&
              page_scan(p, &(scan_visitor){.context = &s, .row = visit_row}, error);
    find_plateaus(found);
    free(s.first_seen);
    run_buffer_free(&s.above);
    return ok;
}
