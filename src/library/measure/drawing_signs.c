#include "measure/drawing_signs.h"

#include "image/runs.h"

/* A pen is one or two pixels wide. True rings, such as myelin sheaths, are thicker. */
static const double WIDEST_PEN = 2.5;

/* Noise makes slits too, but seldom this many in a chain, and never this share of them. */
enum { LEAST_CHAIN = 4 };
static const double LEAST_CHAINED_SHARE = 0.25;

static uint64_t key_of(int32_t x, int32_t y, bool leans_right) {
    return (uint64_t)y << 32 | (uint64_t)x << 1 | leans_right;
}

void drawing_signs_add_hole(drawing_signs *s, mlp_box box, int64_t pixels) {
    if (pixels != MAX(box.width, box.height))
        return;
    s->slits++;
    for (int leans_right = 0; leans_right < 2; leans_right++) {
        uint64_t top = key_of(box.x + (leans_right ? 0 : box.width), box.y, leans_right);
        uint64_t end =
            key_of(box.x + (leans_right ? box.width : 0), box.y + box.height, leans_right);
        size_t above = code_hash(top) % CHAIN_SLOTS, own = code_hash(end) % CHAIN_SLOTS;
        uint32_t slits = 1 + (s->chains[above].end == top ? s->chains[above].slits : 0);
        s->chained_slits += slits == LEAST_CHAIN ? LEAST_CHAIN : slits > LEAST_CHAIN;
        s->chains[own].end = end;
        s->chains[own].slits = slits;
    }
}

/* A line has half the length of its two sides, and an outline holds more than itself.
 * Noise is thin and full of holes too, but those are specks. */
void drawing_signs_add_object(drawing_signs *s, int64_t pixels, int64_t enclosed, double holes,
                              double length) {
    const double least_hole = 24;
    s->length += length;
    s->most_pixels = MAX(s->most_pixels, pixels);
    if (enclosed > 2 * pixels && (double)pixels <= WIDEST_PEN * length / 2 &&
        (double)(enclosed - pixels) >= least_hole * holes)
        s->outline_length += length;
}

/* A map of many classes has thin ones between the others, which are no drawn lines. */
void drawing_signs_advise(const drawing_signs *s, int connectivity, bool has_two_values,
                          notes *remarks) {
    if (2 * s->outline_length > s->length)
        notes_add(remarks, WARNING_OUTLINES,
                  "its objects look like drawn outlines, so both sides of each line are measured; "
                  "--fill-holes measures what they enclose");
    if (connectivity == 8 && has_two_values &&
        (double)s->chained_slits > LEAST_CHAINED_SHARE * (double)s->slits)
        notes_add(remarks, WARNING_THIN_PARTINGS,
                  "thin slanting lines run through its objects, which stay joined across them at "
                  "the corners; --connectivity 4 parts them");
}
