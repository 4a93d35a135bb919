/* Gives each span its object, in a later pass over the pixels that the tracer has seen. It counts
 * provisional labels as the tracer does, and looks each one up in what that found. */
#pragma once

#include "digitize/union_find.h"
#include "image/runs.h"

/* A span, and the provisional labels of the contours at its two ends. */
typedef struct numbered_span {
    span span;
    uint32_t head, tail;
    uint32_t heir; /* the last span of the next row that touches it, plus 1 */
} numbered_span;

typedef ARRAY(numbered_span) numbered_row;

/* Set the first two fields, and zero the rest. */
typedef struct span_numbering {
    const union_find *provisionals;
    int connectivity;
    uint32_t provisionals_seen;
    numbered_row above, row;
} span_numbering;

/* Fills n->row. */
bool span_numbering_add_row(span_numbering *n, const span *spans, size_t count, mlp_error *error);

static inline uint32_t span_numbering_object(const span_numbering *n, const numbered_span *s) {
    return n->provisionals->links.items[s->head];
}

void span_numbering_free(span_numbering *n);
