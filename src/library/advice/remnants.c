#include "advice/remnants.h"

/* Watershed tools clear the outermost pixels. Where objects lie at random, far more of them cross
 * the border than end exactly one pixel before it. One such object is usual in a padded crop, so it
 * takes two. A missed frame leaves cut objects among the whole ones. */
void frame_advise(const reading *r, const frame_evidence *e, notes *messages) {
    if (r->options->exclude_border && r->options->border_margin == 0 && e->at_border == 0 &&
        e->one_pixel_in >= 2)
        notes_add(
            messages, MLP_WARNING_EMPTY_FRAME,
            "no object touches the image border, but %llu end one pixel before it; if the image "
            "has an empty frame, add %s",
            (unsigned long long)e->one_pixel_in, NAME_WITH(BORDER_MARGIN, "1"));
}

enum { LARGEST_SPECK = 4, LEAST_GREY_RANGE = 15 };

static void count_label(struct label_count *labels, uint64_t label) {
    if (labels->count == 0 || label != labels->label)
        *labels = (struct label_count){label, MIN(labels->count + 1, 2)};
}

void speck_evidence_add_object(speck_evidence *e, const object_sketch *o) {
    count_label(&e->all, o->label);
    if (o->pixels > LARGEST_SPECK)
        count_label(&e->large, o->label);
}

/* A few grey pixels are too few for meaning/appearance.c to see a soft edge. But in a label image,
 * it is unlikely that only the highest label has objects of any size, and the rest are specks
 * beside it. */
void specks_advise(const reading *r, const speck_evidence *e, notes *messages) {
    const value_stats *seen = r->seen;
    const bool is_undecided = r->interpretation->looks == LOOKS_LIKE_LABELS &&
                              !reading_is_binary(r) && !r->options->select && !r->options->labels;
    if (is_undecided && e->large.count == 1 && e->all.count > 1 && seen->short_touching > 0 &&
        code_grey_level(&r->page->format, e->large.label) == seen->highest &&
        (seen->has_fraction || seen->highest - seen->lowest >= LEAST_GREY_RANGE))
        notes_add(
            messages, MLP_WARNING_UNCLEAR_VALUES,
            "a few pixels of other values lie on the objects' edges, and were measured as separate "
            "objects; use %s if they are grey levels, or %s if they are labels",
            NAME_WITH(THRESHOLD, "%g", (seen->lowest + seen->highest) / 2), NAME_OF(LABELS));
}
