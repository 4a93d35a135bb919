#include "advice/advice.h"

#include "base/number.h"

/* The square of the length over the area. That of a disc is 12.6, and of a ring 4 pi times its
 * diameter over its width. */
static const double LEAST_SLENDERNESS = 50;

static const double LEAST_SHARE_OF_LENGTH = 0.45, LEAST_TOUCHING_SHARE = 0.75;

void boundary_class_evidence_add_object(boundary_class_evidence *s, const object_sketch *o) {
    if (o->length * o->length < LEAST_SLENDERNESS * (double)o->pixels)
        return;
    struct thin_class *slot = s->classes;
    for (struct thin_class *c = slot;
         c < s->classes + BOUNDARY_CLASS_SLOTS && slot->label != o->label; c++)
        slot = c->label == o->label || c->length < slot->length ? c : slot;
    if (slot->label != o->label)
        *slot = (struct thin_class){.label = o->label};
    slot->length += o->length;
    slot->pixels += (double)o->pixels;
}

/* The other labels: one by one if all are known, and else as the ranges on either side. */
static phrase others_than(const reading *r, uint64_t boundary_class) {
    const pixel_format *f = &r->page->format;
    const value_stats *c = r->seen;
    phrase list = {0};
    for (size_t i = 0; c->code_count < MAX_LISTED_CODES && i < c->code_count; i++) {
        if (!selection_takes(&r->interpretation->chosen, f, c->codes[i]) ||
            code_label(f, c->codes[i]) == boundary_class)
            continue;
        phrase_add(&list, "%s", list.size ? "," : "");
        phrase_add_value(&list, name_of_label(f, code_label(f, c->codes[i])));
    }
    if (list.size || f->kind == PIXEL_COLOUR || r->interpretation->chosen.background != 0)
        return list;
    double value = value_as_real(label_value(f->kind, boundary_class));
    double highest = f->kind == PIXEL_PALETTE ? 255 : c->highest;
    if (value > 1)
        phrase_add(&list, "1-%.0f%s", value - 1, value < highest ? "," : "");
    if (value < highest)
        phrase_add(&list, "%.0f-%.0f", MAX(value + 1, 1), highest);
    return list;
}

bool boundary_class_advise(const reading *r, const evidence *e, notes *messages) {
    const struct thin_class *thin = e->boundary_class.classes;
    for (const struct thin_class *c = thin; c < e->boundary_class.classes + BOUNDARY_CLASS_SLOTS;
         c++)
        thin = c->length > thin->length ? c : thin;
    double other_length = e->drawing.length - thin->length;
    double other_pixels = (double)e->covered.pixels - thin->pixels;
    bool is_thinner = 2 * thin->pixels * other_length < other_pixels * thin->length;
    bool touches_them = (double)r->seen->touching > LEAST_TOUCHING_SHARE * (double)r->seen->runs;
    if (reading_is_binary(r) || !is_thinner || !touches_them ||
        thin->length < LEAST_SHARE_OF_LENGTH * e->drawing.length)
        return false;
    phrase name = {0}, others = others_than(r, thin->label);
    phrase_add_value(&name, name_of_label(&r->page->format, thin->label));
    notes_add(messages, MLP_NOTE_BOUNDARY_CLASS,
              "label %s forms thin bands around the other labels, and accounts for %.0f%% of the "
              "total length; if it only marks their boundaries, leave it out with %s",
              name.words, 100 * thin->length / e->drawing.length,
              NAME_WITH(SELECT, "%s", others.size ? others.words : "LIST"));
    return true;
}
