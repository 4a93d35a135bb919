#include "advice/drawing.h"

/* Noise makes slits too, but seldom this many in a chain, and never this share of them. */
enum { LEAST_CHAIN = 4 };
static const double LEAST_CHAINED_SHARE = 0.25;

static uint64_t key_of(int32_t x, int32_t y, bool leans_right) {
    return (uint64_t)y << 32 | (uint64_t)x << 1 | leans_right;
}

void drawing_evidence_add_hole(drawing_evidence *evidence, mlp_box box, int64_t pixels) {
    if (pixels != MAX(box.width, box.height))
        return;
    evidence->slits++;
    for (int leans_right = 0; leans_right < 2; leans_right++) {
        uint64_t top = key_of(box.x + (leans_right ? 0 : box.width), box.y, leans_right);
        uint64_t end =
            key_of(box.x + (leans_right ? box.width : 0), box.y + box.height, leans_right);
        size_t above = code_hash(top) % CHAIN_SLOTS, own = code_hash(end) % CHAIN_SLOTS;
        uint32_t slits =
            1 + (evidence->chains[above].end == top ? evidence->chains[above].slits : 0);
        evidence->chained_slits += slits == LEAST_CHAIN ? LEAST_CHAIN : slits > LEAST_CHAIN;
        evidence->chains[own].end = end;
        evidence->chains[own].slits = slits;
    }
}

/* A line has half the length of its two sides, and an outline holds more than itself.
 * Noise is thin and full of holes too, but those are specks. */
void drawing_evidence_add_object(drawing_evidence *evidence, const object_sketch *o) {
    const double least_hole = 24, least_meshes = 6;
    evidence->objects++;
    evidence->pixels += o->pixels;
    evidence->length += o->length;
    evidence->most_pixels = MAX(evidence->most_pixels, o->pixels);
    if (o->enclosed <= 2 * o->pixels || (double)o->pixels > WIDEST_PEN * o->length / 2 ||
        (double)(o->enclosed - o->pixels) < least_hole * o->holes)
        return;
    evidence->outline_length += o->length;
    if (o->holes >= least_meshes) {
        evidence->network_length += o->length;
        evidence->network_touches_frame |= o->touches_frame;
    }
}

bool drawing_has_partings(const drawing_evidence *evidence) {
    return (double)evidence->chained_slits > LEAST_CHAINED_SHARE * (double)evidence->slits;
}

/* A short parting line leaves too few slits for a chain. With n steps it makes n pinches and n - 1
 * slits, so the difference counts the pairs that only corners hold together. Crowded blobs make
 * such pairs by chance, but for at most one object in fifteen. Thin lines have few pixels for each
 * pinch, and noise has many more slits. A wrong guess costs a needless warning. */
static bool has_pinched_pairs(const drawing_evidence *evidence) {
    const uint64_t pairs = evidence->pinches - MIN(evidence->slits, evidence->pinches);
    return pairs >= 2 && 10 * pairs >= evidence->objects &&
           (uint64_t)evidence->pixels >= 100 * evidence->pinches;
}

/* Around a network that keeps clear of the frame, the outside would be one more cell. */
static void advise_on_network(const reading *r, const drawing_evidence *evidence, notes *messages) {
    phrase remedy = {0};
    if (r->interpretation->chosen.is_inverted)
        phrase_add(&remedy, "leave out %s, and use %s", NAME_OF(INVERT),
                   NAME_WITH(CONNECTIVITY, "4"));
    else
        phrase_add(&remedy, "use %s %s", NAME_OF(INVERT), NAME_WITH(CONNECTIVITY, "4"));
    if (!evidence->network_touches_frame)
        phrase_add(&remedy, " %s", NAME_OF(EXCLUDE_BORDER));
    notes_add(messages, MLP_WARNING_NETWORK,
              "the objects look like a network of walls, and both sides of each wall were "
              "measured; to measure the cells between the walls, %s",
              remedy.words);
}

/* A map of many classes has thin ones between the others, which are no drawn lines. */
bool drawing_advise(const reading *r, const drawing_evidence *evidence, notes *messages) {
    const mlp_options *o = r->options;
    size_t before = messages->count;
    if (2 * evidence->network_length > evidence->length) {
        if (reading_is_binary(r) && !o->select)
            advise_on_network(r, evidence, messages);
    } else if (2 * evidence->outline_length > evidence->length) {
        notes_add(messages, MLP_WARNING_OUTLINES,
                  "the objects look like drawn outlines, and both sides of each line were "
                  "measured; to measure what the lines enclose, use %s",
                  NAME_OF(FILL_HOLES));
    } else if (o->connectivity == 8 && (reading_is_binary(r) || o->select) &&
               (drawing_has_partings(evidence) || has_pinched_pairs(evidence))) {
        notes_add(messages, MLP_WARNING_THIN_PARTINGS,
                  "thin lines run through the objects, but the parts still touch at pixel "
                  "corners; to separate the parts, use %s",
                  NAME_WITH(CONNECTIVITY, "4"));
    }
    return messages->count > before;
}
