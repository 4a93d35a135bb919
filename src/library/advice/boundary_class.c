#include "advice/boundary_class.h"

#include "base/number.h"

/* Slenderness is the square of the length over the area. That of a disc is 12.6, and that of a ring
 * is 4 pi times its diameter over its width. So a ring counts as thin from four widths across. */
static const double LEAST_SLENDERNESS = 50;

/* A class that lines all other objects has at least half of the total length, and nearly every run
 * then touches another. The limits leave room for the image border and for a few bare objects.
 * Separate fibres are thin too, but fail the second test. A wrong guess costs one needless note; a
 * missed one leaves a total that is two or three times too long. */
static const double LEAST_SHARE_OF_LENGTH = 0.45, LEAST_TOUCHING_SHARE = 0.75;

/* A new label takes the slot with the least length. The class that is looked for has half of all
 * the length, so it soon has a slot for good. */
void boundary_class_evidence_add_object(boundary_class_evidence *evidence, const object_sketch *o) {
    if (o->length * o->length < LEAST_SLENDERNESS * (double)o->pixels)
        return;
    struct thin_class *slot = evidence->classes;
    for (struct thin_class *c = slot;
         c < evidence->classes + BOUNDARY_CLASS_SLOTS && slot->label != o->label; c++)
        slot = c->label == o->label || c->length < slot->length ? c : slot;
    if (slot->label != o->label)
        *slot = (struct thin_class){.label = o->label};
    slot->length += o->length;
    slot->pixels += (double)o->pixels;
}

/* The other labels: one by one if all are known, and else as the ranges on either side. */
static phrase others_than(const reading *r, uint64_t boundary_class) {
    const pixel_format *f = &r->page->format;
    const value_stats *stats = r->seen;
    phrase list = {0};
    for (size_t i = 0; stats->code_count < MAX_LISTED_CODES && i < stats->code_count; i++) {
        if (!selection_takes(&r->interpretation->chosen, f, stats->codes[i]) ||
            code_label(f, stats->codes[i]) == boundary_class)
            continue;
        phrase_add(&list, "%s", list.size ? "," : "");
        phrase_add_value(&list, name_of_label(f, code_label(f, stats->codes[i])));
    }
    if (list.size || f->kind == PIXEL_COLOUR || r->interpretation->chosen.background != 0)
        return list;
    double value = value_as_real(label_value(f->kind, boundary_class));
    double highest = f->kind == PIXEL_PALETTE ? 255 : stats->highest;
    if (value > 1)
        phrase_add(&list, "1-%.0f%s", value - 1, value < highest ? "," : "");
    if (value < highest)
        phrase_add(&list, "%.0f-%.0f", MAX(value + 1, 1), highest);
    return list;
}

bool boundary_class_advise(const reading *r, const boundary_class_evidence *evidence,
                           const coverage *covered, const drawing_evidence *drawing,
                           notes *messages) {
    const struct thin_class *thin = evidence->classes;
    for (const struct thin_class *c = thin; c < evidence->classes + BOUNDARY_CLASS_SLOTS; c++)
        thin = c->length > thin->length ? c : thin;
    double other_length = drawing->length - thin->length;
    double other_pixels = (double)covered->pixels - thin->pixels;
    /* Area over length is half the mean width, and the class must be under half as wide. */
    bool is_thinner = 2 * thin->pixels * other_length < other_pixels * thin->length;
    bool touches_them = (double)r->seen->touching > LEAST_TOUCHING_SHARE * (double)r->seen->runs;
    if (reading_is_binary(r) || !is_thinner || !touches_them ||
        thin->length < LEAST_SHARE_OF_LENGTH * drawing->length)
        return false;
    phrase name = {0}, others = others_than(r, thin->label);
    phrase_add_value(&name, name_of_label(&r->page->format, thin->label));
    notes_add(messages, MLP_NOTE_BOUNDARY_CLASS,
              "label %s forms thin bands around the other labels, and accounts for %.0f%% of the "
              "total length; if it only marks their boundaries, leave it out with %s",
              name.words, 100 * thin->length / drawing->length,
              NAME_WITH(SELECT, "%s", others.size ? others.words : "LIST"));
    return true;
}
