#include "advice/gaps.h"

/* In a mosaic, each object has about three contacts. Less than one for every four objects, with
 * gaps much narrower than the objects, means that lines keep them apart. Scattered particles have
 * wide gaps, and get no warning. */
enum { LEAST_OBJECTS = 4, OBJECTS_PER_CONTACT = 4, DRAWN_LINE = 3 };

void gap_evidence_add_row(gap_evidence *evidence, const span *spans, size_t count) {
    evidence->spans += count;
    for (size_t i = 0; i < count; i++)
        evidence->pixels += (uint64_t)(spans[i].end - spans[i].start);
    for (size_t i = 1; i < count; i++)
        evidence->widths[MIN(spans[i].start - spans[i - 1].end, WIDEST_THIN_GAP + 1)]++;
}

/* Rows cross most gaps at a slant, so the median is about the width that closes them all. */
void gaps_advise(const gap_evidence *evidence, size_t objects, size_t contacts, notes *messages) {
    uint64_t all = 0, narrower = 0, median = 0;
    for (size_t width = 0; width < COUNT_OF(evidence->widths); width++)
        all += evidence->widths[width];
    for (; 2 * (narrower += evidence->widths[median]) < all;)
        median++;
    /* A gap as narrow as a drawn line need only be no wider than the objects. */
    const uint64_t least_span =
        median <= DRAWN_LINE ? median : 3 * median - 2 * (uint64_t)DRAWN_LINE;
    if (objects < LEAST_OBJECTS || OBJECTS_PER_CONTACT * contacts > objects || median == 0 ||
        median > WIDEST_THIN_GAP || evidence->pixels < least_span * evidence->spans)
        return;
    notes_add(messages, MLP_WARNING_THIN_GAPS,
              "thin gaps separate most of the objects, so they have almost no contacts; if the "
              "gaps are drawn lines or watershed lines, use %s",
              NAME_WITH(CLOSE_GAPS, "%d", (int)median + 1));
}
