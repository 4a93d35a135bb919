#include "image/meaning/interpret.h"

#include "image/meaning/appearance.h"
#include "image/meaning/otsu.h"

enum { RUNS_TO_GIVE_UP = 1 << 18 };

/* Writers pad a palette with black. So if index 0 is black, the other black ones are labels. */
static bool has_black_beyond_index_0(const pixel_format *f, const census *c) {
    for (uint64_t i = 0; i < 256; i++)
        if (c->index_is_used[i] && code_tone(f, i) == 0)
            return i > 0;
    return false;
}

static selection by_value(const mlp_options *options, const pixel_format *f, const census *c) {
    selection s = {.kind = SELECT_ALL_BUT_LABEL};
    if (options->background.kind != MLP_NO_VALUE) {
        if (!label_of_value(f, options->background, &s.background))
            s = (selection){.kind = SELECT_ALL};
    } else if (c->has_void && f->kind != PIXEL_REAL) {
        s.kind = SELECT_ALL;
    } else if (f->kind == PIXEL_PALETTE && has_black_beyond_index_0(f, c)) {
        s.kind = SELECT_ALL_BUT_BLACK;
    }
    return s;
}

static selection cut_at(const mlp_options *options, const census *c, double tone) {
    bool is_opacity = tone_scale_of(c).is_opacity;
    return (selection){is_opacity ? SELECT_ABOVE_OPACITY : SELECT_ABOVE_TONE, .cut = tone,
                       .is_inverted = options->invert};
}

/* Users see alpha in the image's own levels. */
static double levels_per_tone(const pixel_format *f, const census *c) {
    return !tone_scale_of(c).is_opacity ? 1 : f->bits > 8 ? 65535 : 255;
}

selection interpret_guess(const mlp_options *options, const label_list *listed,
                          const pixel_format *f, const census *c) {
    if (options->select)
        return (selection){SELECT_LISTED, .listed = listed};
    if (options->cut == MLP_CUT_ALPHA)
        return (selection){SELECT_ABOVE_OPACITY, .cut = 0.5, .is_inverted = options->invert};
    if (options->cut == MLP_CUT_THRESHOLD)
        return cut_at(options, c, options->threshold / levels_per_tone(f, c));
    selection s = by_value(options, f, c);
    s.is_inverted = options->invert;
    return s;
}

bool interpret_guess_is_poor(const mlp_options *options, const census *c) {
    if (options->cut != MLP_CUT_NONE)
        return options->cut == MLP_CUT_OTSU;
    if (options->whole_labels && c->has_fraction)
        return true;
    return !options->labels && !options->select && c->runs > RUNS_TO_GIVE_UP &&
           2 * c->short_touching > c->runs;
}

/* If neither of two values is the background, inverting makes the brighter one so. */
static bool invert_two_values(const pixel_format *f, const census *c, selection *s,
                              mlp_error *error) {
    size_t object_codes = 0;
    for (size_t i = 0; i < c->code_count; i++)
        object_codes += selection_takes(s, f, c->codes[i]);
    if (object_codes <= 1 && c->code_count < CENSUS_CODES) {
        s->is_inverted = true;
        for (size_t i = 0; s->kind == SELECT_ALL_BUT_BLACK && i < c->code_count; i++)
            if (code_tone(f, c->codes[i]) == 0)
                s->background = c->codes[i];
        return true;
    }
    if (c->code_count > 2)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "--invert needs an image of two values, and this has more; name the background "
                    "with --background, or add --threshold");
    uint64_t brighter = c->codes[code_tone(f, c->codes[1]) > code_tone(f, c->codes[0])];
    *s = (selection){SELECT_ALL_BUT_LABEL, .background = code_label(f, brighter)};
    return true;
}

static selection cut_halfway(const page *p, const mlp_options *options, const survey *found,
                             appearance looks, notes *remarks) {
    const census *c = found->census;
    tone_scale scale = found->scale;
    selection s = cut_at(options, c, appearance_halfway(found));
    uint64_t background;
    if (options->background.kind != MLP_NO_VALUE && !scale.is_opacity &&
        label_of_value(&p->format, options->background, &background) &&
        (p->format.kind != PIXEL_PALETTE || background < 256))
        s.is_inverted ^= code_tone(&p->format, background) > s.cut;
    notes_add(remarks, NOTE_CUT_HALFWAY,
              "its edges are %s, so it was cut halfway between its two tones, at %s%g; "
              "--threshold sets the cut, and --labels keeps every value",
              looks == LOOKS_RIPPLED || p->is_lossy ? "rippled by lossy compression" : "smoothed",
              scale.is_opacity ? "alpha " : "", s.cut * levels_per_tone(&p->format, c));
    return s;
}

static bool refuse_photograph(const page *p, const census *c, mlp_error *error) {
    if (c->has_void && p->format.kind != PIXEL_REAL && !tone_scale_of(c).is_opacity &&
        !p->may_be_a_stack)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "it looks like a photograph that was cut out, not a mask; measure the cut-out "
                    "with --alpha, cut it by brightness with --threshold VALUE, or say --labels if "
                    "every value is a label");
    return fail(error, MLP_ERROR_NOT_A_MASK,
                "it looks like a photograph or %s, not a mask; cut it with --threshold VALUE or "
                "--threshold otsu, or say --labels if every value is a label%s",
                p->is_lossy ? "classes blurred by JPEG compression" : "a probability map",
                p->may_be_a_stack ? ", or --split-channels if its colours are pages" : "");
}

static bool interpret_values(page *p, const mlp_options *options, const census *c,
                             selection *chosen, notes *remarks, mlp_error *error) {
    if (options->whole_labels && c->has_fraction)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "it holds fractions, which are no labels; cut it with --threshold VALUE");
    *chosen = by_value(options, &p->format, c);
    appearance looks = LOOKS_LIKE_LABELS;
    survey found;
    if (!options->labels && appearance_is_in_doubt(c, p)) {
        if (!survey_page(p, c, chosen, &found, error))
            return false;
        looks = appearance_of(&found, p->is_lossy);
    }
    if (looks == LOOKS_LIKE_A_PHOTOGRAPH)
        return refuse_photograph(p, c, error);
    if (looks == LOOKS_SMOOTHED || looks == LOOKS_RIPPLED) {
        *chosen = cut_halfway(p, options, &found, looks, remarks);
        return true;
    }
    if (c->has_no_data)
        notes_add(
            remarks, NOTE_NO_DATA,
            "the value that it marks as no data is background too; --select takes it as a label");
    if (looks == LOOKS_UNCLEAR)
        notes_add(remarks, WARNING_UNCLEAR_VALUES,
                  "thin bands or specks of its values are measured as objects of their own; if the "
                  "values are tones use --threshold, and if labels, --labels silences this");
    if (c->has_partial_alpha && c->has_void && c->code_count > 2 && !options->labels)
        notes_add(remarks, WARNING_PARTLY_TRANSPARENT,
                  "partly transparent pixels count as object; --alpha cuts them halfway, and "
                  "--labels silences this");
    return !options->invert || invert_two_values(&p->format, c, chosen, error);
}

bool interpret_page(page *p, const mlp_options *options, const label_list *listed, const census *c,
                    selection *chosen, notes *remarks, mlp_error *error) {
    for (int i = p->format.palette_size; p->format.kind == PIXEL_PALETTE && i < 256; i++)
        if (c->index_is_used[i])
            return fail_damaged(error, "image", "a pixel is not in the palette");
    if (options->cut == MLP_CUT_NONE && !options->select)
        return interpret_values(p, options, c, chosen, remarks, error);
    if (options->cut == MLP_CUT_ALPHA && !format_has_alpha(&p->format))
        return fail(error, MLP_ERROR_NOT_A_MASK, "it has no transparency; leave out --alpha");
    *chosen = interpret_guess(options, listed, &p->format, c);
    if (options->cut != MLP_CUT_OTSU)
        return true;
    tone_scale scale = tone_scale_of(c);
    double threshold;
    if (!otsu_threshold(p, &scale, &threshold, error))
        return false;
    *chosen = cut_at(options, c, threshold);
    notes_add(remarks, NOTE_OTSU, "Otsu's threshold is %g",
              threshold * levels_per_tone(&p->format, c));
    return true;
}
