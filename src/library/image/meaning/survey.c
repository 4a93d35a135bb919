/*
 * Labels are flat patches whose values are names. Tones are quantities: they change from pixel to
 * pixel, by little, and the same one turns up all over the image. A smoothed mask is two flat
 * tones with thin ramps between them.
 *
 * A run is solid if it forms a 2 x 2 block with the row above, and a patch begins at a run that
 * nothing of its value touches from above. These counts decide only whether to measure, cut or
 * refuse; no length depends on them.
 */
#include "image/meaning/survey.h"

#include <math.h>
#include <string.h>

/* Where a value first turned up is kept by its hash, as a cell of a coarse grid over the page. */
enum { HASH_BITS = 22, CELLS = 32, FAR_CELLS = 6 };

typedef struct {
    uint8_t column, row; /* from 1 */
} cell;

typedef enum { NEAR_LOWEST, MIDDLE, NEAR_HIGHEST, ZONES } zone;

typedef struct {
    double runs, pixels, solid_runs, solid_pixels, ramps;
} run_counts;

typedef struct {
    const pixel_format *format;
    const selection *by_value;
    tone_scale scale;
    run_buffer above;
    const page_entry *frame;
    int32_t y;
    cell *first_seen;

    run_counts zones[ZONES], between_ends, objects;
    double values, patches, touching;
    double strays;                             /* patches far from the first of their value */
    double contacts, small_steps, least_steps; /* pixel sides between two values, by step size */
    double least_step;
} survey;

typedef struct {
    bool is_solid, is_continued;
} support;

tone_scale tone_scale_of(const census *c) {
    if (c->has_void && c->has_partial_alpha && c->lowest == c->highest)
        return (tone_scale){true, 0, c->most_opaque};
    return (tone_scale){false, c->lowest, c->highest};
}

static double tone_of(const survey *s, uint64_t code) {
    return tone_on_scale(&s->scale, s->format, code);
}

static bool is_object(const survey *s, uint64_t code) {
    return selection_takes(s->by_value, s->format, code);
}

static void add_contact(survey *s, uint64_t a, uint64_t b, int32_t length) {
    if (!is_object(s, a) || !is_object(s, b))
        return;
    double step = fabs(tone_of(s, a) - tone_of(s, b));
    s->contacts += length;
    s->small_steps += 8 * step <= s->scale.highest - s->scale.lowest ? length : 0;
    s->least_steps += step <= 2 * s->least_step ? length : 0;
}

static support look_above(survey *s, run_row above, size_t *first, span run) {
    support found = {false, false};
    while (*first < above.count && above.starts[*first + 1] < run.start)
        ++*first;
    for (size_t i = *first; i < above.count && above.starts[i] <= run.end; i++) {
        int32_t overlap = MIN(above.starts[i + 1], run.end) - MAX(above.starts[i], run.start);
        if (above.codes[i] == run.label)
            found = (support){found.is_solid || overlap >= 2, true};
        else if (overlap > 0)
            add_contact(s, above.codes[i], run.label, overlap);
    }
    return found;
}

static void count_run(run_counts *counts, int32_t length, bool is_solid, bool is_ramp) {
    counts->runs++;
    counts->pixels += length;
    counts->solid_runs += is_solid;
    counts->solid_pixels += is_solid ? length : 0;
    counts->ramps += is_ramp;
}

static void add_patch(survey *s, uint64_t code, int32_t x) {
    int32_t side = MAX(s->frame->width, s->frame->height);
    cell here = {(uint8_t)(1 + x * CELLS / side), (uint8_t)(1 + s->y * CELLS / side)};
    cell *first = &s->first_seen[code_hash(code) >> (32 - HASH_BITS)];
    if (first->row == 0) {
        *first = here;
        s->values++;
    }
    s->patches++;
    s->strays += abs(here.column - first->column) > FAR_CELLS || here.row - first->row > FAR_CELLS;
}

static void add_run(survey *s, run_row row, size_t i, support found) {
    uint64_t code = row.codes[i];
    int32_t length = row.starts[i + 1] - row.starts[i];
    bool has_left = i > 0, has_right = i + 1 < row.count;
    double tone = tone_of(s, code);
    bool is_ramp = !has_left || !has_right ||
                   (tone_of(s, row.codes[i - 1]) < tone) == (tone < tone_of(s, row.codes[i + 1]));
    if (s->scale.is_opacity || !code_is_void(s->format, code)) {
        double level = (tone - s->scale.lowest) / (s->scale.highest - s->scale.lowest);
        zone z = level < 0.125 ? NEAR_LOWEST : level > 0.875 ? NEAR_HIGHEST : MIDDLE;
        count_run(&s->zones[z], length, found.is_solid, is_ramp);
        if (level > 0 && level < 1)
            count_run(&s->between_ends, length, found.is_solid, is_ramp);
    }
    if (!is_object(s, code))
        return;
    count_run(&s->objects, length, found.is_solid, is_ramp);
    if (!found.is_continued)
        add_patch(s, code, row.starts[i]);
    s->touching += (has_left && is_object(s, row.codes[i - 1])) ||
                   (has_right && is_object(s, row.codes[i + 1]));
    if (has_left)
        add_contact(s, row.codes[i - 1], code, 1);
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    survey *s = context;
    s->y = y;
    run_row above = y > 0 ? run_buffer_row(&s->above, 0) : (run_row){0};
    for (size_t i = 0, first = 0; i < row.count; i++) {
        span run = {row.starts[i], row.starts[i + 1], row.codes[i]};
        support found = look_above(s, above, &first, run);
        /* With no row above, length is all there is to go by. */
        found.is_solid |= y == 0 && run.end - run.start >= 3;
        add_run(s, row, i, found);
    }
    run_writer w;
    run_buffer_clear(&s->above);
    if (!run_buffer_begin_row(&s->above, row.count, &w))
        return fail_memory(error);
    memcpy(w.starts, row.starts, row.count * sizeof *w.starts);
    memcpy(w.codes, row.codes, row.count * sizeof *w.codes);
    w.count = row.count;
    run_buffer_end_row(&s->above, &w, row.starts[row.count]);
    return true;
}

/* Instance labels, however small or ragged: each value keeps to one place. A photograph of many
 * levels may never repeat a value either, but its patches are single pixels side by side. */
static bool values_are_names(const survey *s, const census *c) {
    bool is_packed = 3 * s->objects.runs < 4 * s->patches && 2 * s->touching > s->objects.runs;
    return !c->has_fraction && !is_packed && 10 * s->strays < s->patches;
}

static bool has_two_flat_tones(const survey *s, const census *c) {
    const run_counts *low = &s->zones[NEAR_LOWEST], *high = &s->zones[NEAR_HIGHEST];
    const run_counts *middle = &s->zones[MIDDLE];
    double flat = low->solid_pixels + high->solid_pixels;
    bool are_flat = 3 * flat > low->pixels + middle->pixels + high->pixels &&
                    10 * MIN(low->solid_pixels, high->solid_pixels) > middle->pixels;
    bool rest_is_thin = 2 * s->between_ends.solid_runs < s->between_ends.runs &&
                        2 * middle->solid_pixels <= middle->pixels;
    /* Lossy compression leaves ripples near the two tones, and perhaps no ramp. */
    bool rest_is_edges = middle->runs > 0
                             ? 3 * middle->ramps > 2 * middle->runs
                             : c->code_count == CENSUS_CODES && !values_are_names(s, c);
    return are_flat && rest_is_thin && rest_is_edges;
}

static bool has_continuous_tones(const survey *s, const census *c) {
    if (2 * s->touching <= s->objects.runs)
        return false;
    bool is_grainy = 4 * s->objects.solid_runs < s->objects.runs;
    bool has_small_patches = s->objects.runs < 12 * s->patches;
    bool is_enlarged = has_small_patches && s->values > 32 && s->patches > 16 * s->values &&
                       2 * s->small_steps > s->contacts;
    bool is_gradient = s->values > 32 && 20 * s->least_steps > 17 * s->contacts &&
                       (s->patches > 4 * s->values || s->objects.pixels < 4 * s->contacts);
    return ((is_grainy || is_enlarged) && !values_are_names(s, c)) || is_gradient ||
           (c->has_fraction && s->objects.runs < 5 * s->patches);
}

static appearance judge(const survey *s, const census *c) {
    /* Small whole numbers are classes, even where one lines the other. */
    bool can_be_tones =
        c->has_fraction || s->scale.is_opacity || s->scale.highest - s->scale.lowest >= 15;
    if (can_be_tones && has_two_flat_tones(s, c))
        return c->code_count > 3 ? LOOKS_SMOOTHED : LOOKS_UNCLEAR;
    bool is_speckled =
        s->values > 16 && 2 * s->strays > s->patches && s->objects.runs < 12 * s->patches;
    if (!has_continuous_tones(s, c))
        return is_speckled && 4 * s->small_steps > s->contacts ? LOOKS_UNCLEAR : LOOKS_LIKE_LABELS;
    if (c->code_count == CENSUS_CODES)
        return LOOKS_LIKE_A_PHOTOGRAPH;
    return can_be_tones ? LOOKS_UNCLEAR : LOOKS_LIKE_LABELS;
}

/* One level: 1, or what that comes to in 8-bit tones scaled to fractions or to 16 bits. */
static double least_step(const census *c, const tone_scale *scale) {
    double range = scale->highest - scale->lowest;
    if (c->has_fraction || scale->is_opacity)
        return range / 255;
    return fmod(scale->lowest, 257) == 0 && fmod(scale->highest, 257) == 0 ? 257 : 1;
}

bool survey_page(page *p, const census *c, const selection *by_value, appearance *verdict,
                 mlp_error *error) {
    survey s = {
        .format = &p->format, .by_value = by_value, .frame = p->entry, .scale = tone_scale_of(c)};
    s.least_step = least_step(c, &s.scale);
    s.first_seen = calloc((size_t)1 << HASH_BITS, sizeof *s.first_seen);
    bool ok = (s.first_seen || fail_memory(error)) &&
              page_scan(p, &(scan_visitor){.context = &s, .row = visit_row}, error);
    if (ok)
        *verdict = judge(&s, c);
    free(s.first_seen);
    run_buffer_free(&s.above);
    return ok;
}
