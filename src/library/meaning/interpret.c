#include "meaning/interpret.h"

#include <math.h>

#include "meaning/otsu.h"

/* A photograph has a great many short runs that touch, and tracing them all would take seconds. So
 * after this many, the first pass only gathers statistics. If the page holds labels after all, that
 * costs a second pass. */
enum { RUNS_TO_GIVE_UP = 1 << 18 };

/* Writers pad a palette with black. So if index 0 is black, the other black ones are labels. */
static bool has_black_beyond_index_0(const pixel_format *f, const value_stats *stats) {
    for (uint64_t i = 0; i < 256; i++)
        if (stats->index_is_used[i] && code_grey_level(f, i) == 0)
            return i > 0;
    return false;
}

static selection by_value(const mlp_options *options, const pixel_format *f,
                          const value_stats *stats) {
    selection s = {.kind = SELECT_ALL_BUT_LABEL};
    bool stores_colours = f->kind == PIXEL_COLOUR && f->bits == 8;
    if (options->background.kind == MLP_COLOUR && !stores_colours) {
        s = (selection){SELECT_ALL_BUT_COLOUR, .colour = (uint32_t)options->background.as.u};
    } else if (options->background.kind != MLP_NO_VALUE) {
        if (!label_of_value(f, options->background, &s.background))
            s = (selection){.kind = SELECT_ALL};
    } else if (stats->has_void && f->kind != PIXEL_REAL) {
        s.kind = SELECT_ALL;
    } else if (f->kind == PIXEL_PALETTE && has_black_beyond_index_0(f, stats)) {
        s.kind = SELECT_ALL_BUT_COLOUR;
    }
    return s;
}

static selection threshold_at(const mlp_options *options, const value_stats *stats, double grey) {
    bool is_opacity = grey_range_of(stats).is_opacity;
    return (selection){is_opacity ? SELECT_ABOVE_OPACITY : SELECT_ABOVE_GREY_LEVEL,
                       .threshold = grey, .is_inverted = options->invert};
}

/* Users see alpha in the image's own levels. */
static double levels_per_grey(const pixel_format *f, const value_stats *stats) {
    return !grey_range_of(stats).is_opacity ? 1 : f->bits > 8 ? 65535 : 255;
}

selection interpret_guess(const mlp_options *options, const label_list *listed,
                          const pixel_format *f, const value_stats *stats) {
    if (options->select)
        return (selection){SELECT_LISTED, .listed = listed};
    if (options->cut == MLP_CUT_ALPHA)
        return (selection){SELECT_ABOVE_OPACITY, .threshold = 0.5, .is_inverted = options->invert};
    if (options->cut == MLP_CUT_THRESHOLD)
        return threshold_at(options, stats, options->threshold / levels_per_grey(f, stats));
    selection s = by_value(options, f, stats);
    s.is_inverted = options->invert;
    return s;
}

bool interpret_guess_is_poor(const mlp_options *options, const value_stats *stats) {
    if (options->cut != MLP_CUT_NONE)
        return options->cut == MLP_CUT_OTSU;
    if (options->whole_labels && stats->has_fraction)
        return true;
    return !options->labels && !options->select && stats->runs > RUNS_TO_GIVE_UP &&
           2 * stats->short_touching > stats->runs;
}

/* If neither of two values is the background, inverting makes the brighter one so. */
static bool invert_two_values(const pixel_format *f, const value_stats *stats, selection *s,
                              mlp_error *error) {
    size_t object_codes = 0;
    for (size_t i = 0; i < stats->code_count; i++)
        object_codes += selection_takes(s, f, stats->codes[i]);
    if (object_codes <= 1 && stats->code_count < MAX_LISTED_CODES) {
        s->is_inverted = true;
        for (size_t i = 0; s->kind == SELECT_ALL_BUT_COLOUR && i < stats->code_count; i++)
            if (!code_is_void(f, stats->codes[i]) && selection_takes(s, f, stats->codes[i]))
                s->background = code_label(f, stats->codes[i]);
        return true;
    }
    if (stats->code_count > 2)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "%s needs an image of two values, and this image has more; name the background "
                    "with %s, or add %s",
                    NAME_OF(INVERT), NAME_OF(BACKGROUND), NAME_OF(THRESHOLD));
    uint64_t brighter =
        stats->codes[code_grey_level(f, stats->codes[1]) > code_grey_level(f, stats->codes[0])];
    *s = (selection){SELECT_ALL_BUT_LABEL, .background = code_label(f, brighter)};
    return true;
}

/* NaN if the options name no background that the page can have. */
static double grey_of_background(const mlp_options *options, const pixel_format *f) {
    uint64_t label;
    if (options->background.kind == MLP_COLOUR) {
        const pixel_format rgb = {PIXEL_COLOUR, 8, 3};
        double white = f->kind == PIXEL_PALETTE ? 255 : ldexp(1, f->bits) - 1;
        double level = code_grey_level(&rgb, options->background.as.u) / 255;
        return white * (f->zero_is_white ? 1 - level : level);
    }
    bool is_possible = options->background.kind != MLP_NO_VALUE &&
                       label_of_value(f, options->background, &label) &&
                       (f->kind != PIXEL_PALETTE || label < 256);
    return is_possible ? code_grey_level(f, label) : (double)NAN;
}

static selection threshold_halfway(const pixel_format *f, const mlp_options *options,
                                   const appearance_stats *found) {
    selection s = threshold_at(options, found->value_stats, appearance_halfway(found));
    s.is_inverted ^= !found->scale.is_opacity && grey_of_background(options, f) > s.threshold;
    return s;
}

static bool judge_by_look(page *p, const mlp_options *options, const value_stats *stats,
                          interpretation *meaning, mlp_error *error) {
    appearance_stats found;
    if (!appearance_stats_take(p, stats, &meaning->chosen, &found, error))
        return false;
    meaning->looks = appearance_of(&found, p->is_lossy);
    if (!p->is_lossy &&
        paints_find(&found.paints, meaning->looks != LOOKS_LIKE_LABELS, &meaning->paints))
        meaning->looks = LOOKS_PAINTED;
    if (meaning->looks == LOOKS_SMOOTHED || meaning->looks == LOOKS_RIPPLED)
        meaning->chosen = threshold_halfway(&p->format, options, &found);
    return true;
}

static bool interpret_values(page *p, const mlp_options *options, const value_stats *stats,
                             interpretation *meaning, mlp_error *error) {
    if (options->whole_labels && stats->has_fraction)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "the image holds fractions, which cannot be labels; segment it with %s",
                    NAME_WITH(THRESHOLD, "VALUE"));
    meaning->chosen = by_value(options, &p->format, stats);
    if (!options->labels && appearance_is_in_doubt(stats, p) &&
        !judge_by_look(p, options, stats, meaning, error))
        return false;
    bool are_labels = meaning->looks == LOOKS_LIKE_LABELS || meaning->looks == LOOKS_UNCLEAR;
    return !options->invert || !are_labels ||
           invert_two_values(&p->format, stats, &meaning->chosen, error);
}

static bool threshold_by_otsu(const row_source *all, const pixel_format *f,
                              const mlp_options *options, const value_stats *stats,
                              selection *chosen, mlp_error *error) {
    grey_range scale = grey_range_of(stats);
    double threshold;
    if (!otsu_threshold(all, f, &scale, &threshold, error))
        return false;
    *chosen = threshold_at(options, stats, threshold);
    return true;
}

bool interpret(page *p, const row_source *all, const mlp_options *options, const label_list *listed,
               const value_stats *stats, interpretation *meaning, mlp_error *error) {
    const pixel_format *f = &p->format;
    for (int i = f->palette_size; f->kind == PIXEL_PALETTE && i < 256; i++)
        if (stats->index_is_used[i])
            return fail_damaged(error, "image", "a pixel is not in the palette");
    if (options->cut == MLP_CUT_ALPHA && !format_has_alpha(f))
        return fail(error, MLP_ERROR_NOT_A_MASK, "the image has no transparency; leave out %s",
                    NAME_OF(ALPHA));
    *meaning = (interpretation){.chosen = interpret_guess(options, listed, f, stats),
                                .looks = LOOKS_LIKE_LABELS};
    if (options->cut == MLP_CUT_NONE && !options->select &&
        !interpret_values(p, options, stats, meaning, error))
        return false;
    if (options->cut == MLP_CUT_OTSU &&
        !threshold_by_otsu(all, f, options, stats, &meaning->chosen, error))
        return false;
    meaning->threshold_in_levels = meaning->chosen.threshold * levels_per_grey(f, stats);
    return true;
}
