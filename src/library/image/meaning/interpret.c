#include "image/meaning/interpret.h"

#include "image/meaning/otsu.h"

enum { RUNS_TO_GIVE_UP = 1 << 18 };

static bool uses_black(const pixel_format *f, const census *c) {
    for (uint64_t i = 0; i < 256; i++)
        if (c->index_is_used[i] && code_tone(f, i) == 0)
            return true;
    return false;
}

static selection by_value(const mlp_options *options, const pixel_format *f, const census *c) {
    selection s = {.kind = SELECT_ALL_BUT_LABEL};
    if (options->background.kind != MLP_NO_VALUE) {
        if (!label_of_value(f, options->background, &s.background))
            s = (selection){.kind = SELECT_ALL};
    } else if (c->has_void && f->kind != PIXEL_REAL) {
        s.kind = SELECT_ALL;
    } else if (f->kind == PIXEL_PALETTE && uses_black(f, c)) {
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

selection interpret_guess(const mlp_options *options, const pixel_format *f, const census *c) {
    if (options->cut == MLP_CUT_THRESHOLD)
        return cut_at(options, c, options->threshold / levels_per_tone(f, c));
    selection s = by_value(options, f, c);
    s.is_inverted = options->invert;
    return s;
}

bool interpret_guess_is_poor(const mlp_options *options, const census *c) {
    if (options->cut != MLP_CUT_NONE)
        return options->cut == MLP_CUT_OTSU;
    return !options->labels && c->runs > RUNS_TO_GIVE_UP && 2 * c->short_touching > c->runs;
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

static selection cut_halfway(const page *p, const mlp_options *options, const census *c,
                             notes *remarks) {
    tone_scale scale = tone_scale_of(c);
    selection s = cut_at(options, c, scale.lowest / 2 + scale.highest / 2);
    uint64_t background;
    if (options->background.kind != MLP_NO_VALUE && !scale.is_opacity &&
        label_of_value(&p->format, options->background, &background) &&
        (p->format.kind != PIXEL_PALETTE || background < 256))
        s.is_inverted ^= code_tone(&p->format, background) > s.cut;
    notes_add(remarks, NOTE_CUT_HALFWAY,
              "its edges are smoothed, so it was cut halfway between its two tones, at %s%g; "
              "--threshold sets the cut, and --labels keeps every value",
              scale.is_opacity ? "alpha " : "", s.cut * levels_per_tone(&p->format, c));
    return s;
}

static bool interpret_values(page *p, const mlp_options *options, const census *c,
                             selection *chosen, notes *remarks, mlp_error *error) {
    *chosen = by_value(options, &p->format, c);
    appearance looks = LOOKS_LIKE_LABELS;
    if (!options->labels && census_raises_doubt(c) && !survey_page(p, c, chosen, &looks, error))
        return false;
    if (looks == LOOKS_LIKE_A_PHOTOGRAPH)
        return fail(error, MLP_ERROR_NOT_A_MASK,
                    "it looks like a photograph or a probability map, not a mask; cut it with "
                    "--threshold VALUE or --threshold otsu, or say --labels if every value is a "
                    "label");
    if (looks == LOOKS_SMOOTHED) {
        *chosen = cut_halfway(p, options, c, remarks);
        return true;
    }
    if (looks == LOOKS_UNCLEAR)
        notes_add(remarks, WARNING_UNCLEAR_VALUES,
                  "thin bands or specks of its values are measured as objects of their own; if the "
                  "values are tones use --threshold, and if labels, --labels silences this");
    if (c->has_partial_alpha && c->has_void && c->code_count > 2 && !options->labels)
        notes_add(remarks, WARNING_PARTLY_TRANSPARENT,
                  "partly transparent pixels count as object; save it with hard edges, or silence "
                  "this with --labels");
    return !options->invert || invert_two_values(&p->format, c, chosen, error);
}

bool interpret_page(page *p, const mlp_options *options, const census *c, selection *chosen,
                    notes *remarks, mlp_error *error) {
    for (int i = p->format.palette_size; p->format.kind == PIXEL_PALETTE && i < 256; i++)
        if (c->index_is_used[i])
            return fail_damaged(error, "PNG", "a pixel is not in the palette");
    if (options->cut == MLP_CUT_NONE)
        return interpret_values(p, options, c, chosen, remarks, error);
    *chosen = interpret_guess(options, &p->format, c);
    if (options->cut == MLP_CUT_THRESHOLD)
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

void coverage_add_row(coverage *c, const page_entry *frame, int32_t y, const span *spans,
                      size_t count) {
    int32_t pixels = 0;
    for (size_t i = 0; i < count; i++)
        pixels += spans[i].end - spans[i].start;
    c->pixels += (uint64_t)pixels;
    if (y == 0 || y == frame->height - 1 || frame->width == 1)
        c->rim_pixels += (uint64_t)pixels;
    else if (count > 0)
        c->rim_pixels += (uint64_t)((spans[0].start == 0) + (spans[count - 1].end == frame->width));
}

void interpret_coverage(const coverage *covered, const page_entry *frame, const census *c,
                        const selection *chosen, notes *remarks) {
    double area = (double)frame->width * frame->height, share = (double)covered->pixels / area;
    double rim = area - (double)MAX(frame->width - 2, 0) * MAX(frame->height - 2, 0);
    if (share < 0.9 && !(share > 0.5 && (double)covered->rim_pixels >= 0.8 * rim) &&
        (double)covered->rim_pixels < rim)
        return;
    const char *advice = c->code_count <= 2 || selection_is_cut(chosen)
                             ? "if that is the background, use --invert or --background VALUE"
                             : "if one value is the background, name it with --background VALUE";
    if (chosen->is_inverted)
        advice = "if that is the background, leave out --invert";
    if (share == 1)
        notes_add(remarks, WARNING_COVERAGE,
                  "no pixel is background, so objects fill the frame; %s", advice);
    else
        notes_add(remarks, WARNING_COVERAGE,
                  "objects cover %.0f%% of the frame and %.0f%% of its edge; %s", 100 * share,
                  100 * (double)covered->rim_pixels / rim, advice);
}
