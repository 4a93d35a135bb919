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

enum { SEEN_BITS = 1 << 24 };

typedef enum { NEAR_LOWEST, MIDDLE, NEAR_HIGHEST, ZONES } zone;

typedef struct {
    double runs, pixels, solid_runs, solid_pixels, ramps;
} run_counts;

typedef struct {
    const pixel_format *format;
    const selection *by_value;
    tone_scale scale;
    run_buffer above;
    uint64_t *seen; /* a bit for each code's hash */

    run_counts zones[ZONES], between_ends, objects;
    double values, patches, touching;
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
    s->small_steps += 16 * step <= s->scale.highest - s->scale.lowest ? length : 0;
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

static void add_run(survey *s, run_row row, size_t i, support below) {
    uint64_t code = row.codes[i];
    int32_t length = row.starts[i + 1] - row.starts[i];
    bool has_left = i > 0, has_right = i + 1 < row.count;
    double tone = tone_of(s, code);
    bool is_ramp = !has_left || !has_right ||
                   (tone_of(s, row.codes[i - 1]) < tone) == (tone < tone_of(s, row.codes[i + 1]));
    if (s->scale.is_opacity || !code_is_void(s->format, code)) {
        double level = (tone - s->scale.lowest) / (s->scale.highest - s->scale.lowest);
        zone z = level < 0.125 ? NEAR_LOWEST : level > 0.875 ? NEAR_HIGHEST : MIDDLE;
        count_run(&s->zones[z], length, below.is_solid, is_ramp);
        if (level > 0 && level < 1)
            count_run(&s->between_ends, length, below.is_solid, is_ramp);
    }
    if (!is_object(s, code))
        return;
    count_run(&s->objects, length, below.is_solid, is_ramp);
    s->patches += !below.is_continued;
    s->touching += (has_left && is_object(s, row.codes[i - 1])) ||
                   (has_right && is_object(s, row.codes[i + 1]));
    if (has_left)
        add_contact(s, row.codes[i - 1], code, 1);
    uint32_t bit = code_hash(code) >> 8;
    s->values += !(s->seen[bit / 64] >> bit % 64 & 1);
    s->seen[bit / 64] |= (uint64_t)1 << bit % 64;
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    survey *s = context;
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

/* Instance labels, however small: each value makes about one patch. */
static bool values_are_names(const survey *s, const census *c) {
    bool is_packed = s->objects.pixels < 2 * s->patches && 2 * s->touching > s->objects.runs;
    return !c->has_fraction && s->patches < 2 * s->values && !is_packed;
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
    bool has_small_patches = s->objects.pixels < 32 * s->patches;
    bool is_enlarged = has_small_patches && s->patches > 8 * s->values && s->values > 32 &&
                       5 * s->small_steps > 4 * s->contacts;
    bool is_gradient = s->values > 32 && 20 * s->least_steps > 17 * s->contacts &&
                       (s->patches > 4 * s->values || s->objects.pixels < 4 * s->contacts);
    return (is_grainy && !values_are_names(s, c)) || is_enlarged || is_gradient ||
           (c->has_fraction && has_small_patches);
}

static appearance judge(const survey *s, const census *c) {
    /* Small whole numbers are classes, even where one lines the other. */
    bool can_be_tones =
        c->has_fraction || s->scale.is_opacity || s->scale.highest - s->scale.lowest >= 15;
    if (can_be_tones && has_two_flat_tones(s, c))
        return c->code_count > 3 ? LOOKS_SMOOTHED : LOOKS_UNCLEAR;
    if (!has_continuous_tones(s, c))
        return LOOKS_LIKE_LABELS;
    if (c->code_count == CENSUS_CODES)
        return LOOKS_LIKE_A_PHOTOGRAPH;
    return can_be_tones ? LOOKS_UNCLEAR : LOOKS_LIKE_LABELS;
}

bool survey_page(page *p, const census *c, const selection *by_value, appearance *verdict,
                 mlp_error *error) {
    survey s = {.format = &p->format, .by_value = by_value, .scale = tone_scale_of(c)};
    /* One level: 1, or what it comes to in 8-bit tones that were scaled to fractions. */
    double range = s.scale.highest - s.scale.lowest;
    bool is_whole = !c->has_fraction && !s.scale.is_opacity;
    s.least_step = is_whole ? 1 : range / 255;
    s.seen = calloc(SEEN_BITS / 64, sizeof *s.seen);
    bool ok = (s.seen || fail_memory(error)) &&
              page_scan(p, &(scan_visitor){.context = &s, .row = visit_row}, error);
    if (ok)
        *verdict = judge(&s, c);
    free(s.seen);
    run_buffer_free(&s.above);
    return ok;
}
