/* The notes and errors about how a page's values were interpreted. */
#include "advice/advice.h"

/* meaning/appearance.c makes the guesses that these messages report. A refusal names the options
 * that overrule the guess, so a wrong one costs the user a second call and no wrong number. */

static bool refuse_painted(const interpretation *meaning, mlp_error *error) {
    phrase colours = {0};
    for (size_t i = 0; i < meaning->paints.count; i++)
        phrase_add(&colours, "%s0x%06x", i ? "," : "", meaning->paints.colours[i]);
    return fail(
        error, MLP_ERROR_NOT_A_MASK,
        "the image looks like classes painted on a grey photograph; to measure the classes, use %s",
        NAME_WITH(SELECT, "%s", colours.words));
}

/* A photograph with transparent pixels was probably cut out, and then its alpha is the mask. In a
 * float image the pixels without a value are NaN, and in a stack the fourth plane is no alpha. */
static bool refuse_photograph(const page *p, const value_stats *stats, mlp_error *error) {
    if (stats->has_void && p->format.kind != PIXEL_REAL && !grey_range_of(stats).is_opacity &&
        !p->may_be_a_stack)
        return fail(
            error, MLP_ERROR_NOT_A_MASK,
            "the image looks like a photograph that was cut out, not a mask; use %s to measure the "
            "cut-out, %s to segment it by brightness, or %s if every value is a label",
            NAME_OF(ALPHA), NAME_WITH(THRESHOLD, "VALUE"), NAME_OF(LABELS));
    phrase for_stacks = {0};
    if (p->may_be_a_stack)
        phrase_add(&for_stacks, ", or %s if its colours are pages", NAME_OF(SPLIT_CHANNELS));
    return fail(error, MLP_ERROR_NOT_A_MASK,
                "the image looks like a photograph or %s, not a mask; segment it with %s or %s, or "
                "use %s if every value is a label%s",
                p->is_lossy ? "classes blurred by JPEG compression" : "a probability map",
                NAME_WITH(THRESHOLD, "VALUE"), NAME_WITH(THRESHOLD, "otsu"), NAME_OF(LABELS),
                for_stacks.words);
}

static void mention_threshold(const reading *r, notes *messages) {
    const interpretation *meaning = r->interpretation;
    if (r->options->cut == MLP_CUT_OTSU)
        notes_add(messages, MLP_NOTE_OTSU, "Otsu's threshold is %g", meaning->threshold_in_levels);
    else if (r->options->cut == MLP_CUT_NONE)
        notes_add(messages, MLP_NOTE_THRESHOLD_HALFWAY,
                  "the edges are %s, so the mask was thresholded halfway between its two grey "
                  "levels, at %s%g; use %s for another level, or %s to keep every value",
                  meaning->looks == LOOKS_RIPPLED || r->page->is_lossy
                      ? "rippled by lossy compression"
                      : "smoothed",
                  meaning->chosen.kind == SELECT_ABOVE_OPACITY ? "alpha " : "",
                  meaning->threshold_in_levels, NAME_OF(THRESHOLD), NAME_OF(LABELS));
}

static void mention_labels(const reading *r, notes *messages) {
    const value_stats *stats = r->seen;
    if (stats->has_no_data && r->page->format.key_kind == KEY_NO_DATA)
        notes_add(messages, MLP_NOTE_NO_DATA,
                  "the file's no data value was treated as background; to measure it as a label, "
                  "name it with %s",
                  NAME_OF(SELECT));
    if (r->interpretation->looks == LOOKS_UNCLEAR)
        notes_add(messages, MLP_WARNING_UNCLEAR_VALUES,
                  "some values form thin bands or specks, which were measured as separate objects; "
                  "use %s if the values are grey levels, or %s if they are labels",
                  NAME_OF(THRESHOLD), NAME_OF(LABELS));
    /* Transparent and partly transparent pixels together are a soft edge, which makes objects too
     * large if it is counted. With only two codes, the alpha is just how a mask was displayed. */
    if (stats->has_partial_alpha && stats->has_void && stats->code_count > 2 && !r->options->labels)
        notes_add(messages, MLP_WARNING_PARTLY_TRANSPARENT,
                  "partly transparent pixels were counted as object pixels; use %s to threshold "
                  "them at one half, or %s to keep them",
                  NAME_OF(ALPHA), NAME_OF(LABELS));
}

bool advise_on_values(const reading *r, notes *messages, mlp_error *error) {
    if (r->interpretation->looks == LOOKS_PAINTED)
        return refuse_painted(r->interpretation, error);
    if (r->interpretation->looks == LOOKS_LIKE_A_PHOTOGRAPH)
        return refuse_photograph(r->page, r->seen, error);
    if (r->options->cut != MLP_CUT_NONE && r->options->background.kind != MLP_NO_VALUE)
        notes_add(messages, MLP_WARNING_UNUSED_OPTION,
                  "%s was ignored, because a threshold decides what is background; leave it out, "
                  "and use %s for dark objects",
                  NAME_OF(BACKGROUND), NAME_OF(INVERT));
    if (selection_is_threshold(&r->interpretation->chosen))
        mention_threshold(r, messages);
    else if (!r->options->select)
        mention_labels(r, messages);
    return true;
}
