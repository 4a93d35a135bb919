#include "advice/gaps.h"

enum { LEAST_OBJECTS = 4, OBJECTS_PER_CONTACT = 4, DRAWN_LINE = 3 };

void gap_evidence_add_row(gap_evidence *s, const span *spans, size_t count) {
    s->spans += count;
    for (size_t i = 0; i < count; i++)
        s->pixels += (uint64_t)(spans[i].end - spans[i].start);
    for (size_t i = 1; i < count; i++)
        s->widths[MIN(spans[i].start - spans[i - 1].end, WIDEST_THIN_GAP + 1)]++;
}

/* Rows cross most gaps at a slant, so the median is about the width that closes them all. */
void gaps_advise(const gap_evidence *s, size_t objects, size_t contacts, notes *messages) {
    uint64_t all = 0, narrower = 0, median = 0;
    for (size_t width = 0; width < COUNT_OF(s->widths); width++)
        all += s->widths[width];
    for (; 2 * (narrower += s->widths[median]) < all;)
        median++;
    /* A gap as narrow as a drawn line need only be no wider than the objects. */
    const uint64_t least_span =
        median <= DRAWN_LINE ? median : 3 * median - 2 * (uint64_t)DRAWN_LINE;
    if (objects < LEAST_OBJECTS || OBJECTS_PER_CONTACT * contacts > objects || median == 0 ||
        median > WIDEST_THIN_GAP || s->pixels < least_span * s->spans)
        return;
    notes_add(messages, MLP_WARNING_THIN_GAPS,
              "thin gaps separate most of the objects, so they have almost no contacts; if the "
              "gaps are drawn lines or watershed lines, use %s",
              NAME_WITH(CLOSE_GAPS, "%d", (int)median + 1));
}
