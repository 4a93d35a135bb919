#include "advice/gaps.h"

/* In a mosaic, each object has about three contacts. Less than one for every four objects, with
 * gaps much narrower than the objects, means that lines keep them apart. Scattered particles have
 * wide gaps, and get no warning. */
enum { LEAST_OBJECTS = 4, OBJECTS_PER_CONTACT = 4, DRAWN_LINE = 3 };

void gap_evidence_add_row(gap_evidence *evidence, const span *spans, size_t count,
                          bool labels_are_objects) {
    evidence->spans += count;
    for (size_t i = 0; i < count; i++)
        evidence->pixels += (uint64_t)(spans[i].end - spans[i].start);
    for (size_t i = 1; i < count; i++)
        if (!labels_are_objects || spans[i].label != spans[i - 1].label)
            evidence->widths[MIN(spans[i].start - spans[i - 1].end, WIDEST_COUNTED_GAP + 1)]++;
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

/* The rows sample the boundaries. A gap of up to three times the width is probably a wider stretch
 * of the same lines, and anything wider is open background. */
void gaps_advise_after_closing(const gap_evidence *evidence, double width, notes *messages) {
    const size_t widest = MIN(MAX((size_t)(3 * width), WIDEST_THIN_GAP), WIDEST_COUNTED_GAP - 1);
    uint64_t open = 0, narrower = 0;
    for (size_t gap = (size_t)width + 1; gap <= widest; gap++)
        open += evidence->widths[gap];
    const double share = (double)open / (double)MAX(open + evidence->widths[0], 1);
    if (share < 0.1)
        return;
    size_t enough = (size_t)width + 1;
    while (4 * (narrower += evidence->widths[enough]) < 3 * open)
        enough++;
    notes_add(
        messages, MLP_WARNING_THIN_GAPS,
        "about %.0f%% of the boundary between objects still faces a gap, and is no contact; to "
        "close most of that, use %s",
        100 * share, NAME_WITH(CLOSE_GAPS, "%zu", enough));
}
