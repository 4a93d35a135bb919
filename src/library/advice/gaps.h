/* Notices objects that a drawn line or a watershed keeps from touching, when contacts are wanted.
 */
#pragma once

#include "advice/notes.h"
#include "image/runs.h"

enum { WIDEST_THIN_GAP = 10, WIDEST_COUNTED_GAP = MLP_MAX_GAP };

/* A histogram of the gaps between spans along the rows. It starts as zeros. */
typedef struct gap_evidence {
    uint64_t widths[WIDEST_COUNTED_GAP + 2]; /* the last counts all that are wider */
    uint64_t spans, pixels;
} gap_evidence;

void gap_evidence_add_row(gap_evidence *evidence, const span *spans, size_t count,
                          bool labels_are_objects);

void gaps_advise(const gap_evidence *evidence, size_t objects, size_t contacts, notes *messages);

/* Warns if much of the boundary between objects is still open after closing gaps of that width. */
void gaps_advise_after_closing(const gap_evidence *evidence, double width, notes *messages);
