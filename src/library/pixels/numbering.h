/* Gives each span its object, in a later pass over the pixels that the tracer has seen. It counts
 * births as the tracer does, and looks each one up in what that found. */
#pragma once

#include "digitize/ancestry.h"
#include "image/runs.h"

/* A span, and the births of the contours at its two ends. */
typedef struct numbered_span {
    span span;
    uint32_t head, tail;
    uint32_t heir; /* the last span of the next row that touches it, plus 1 */
} numbered_span;

typedef ARRAY(numbered_span) numbered_row;

/* Set the first two fields, and zero the rest. */
typedef struct numberer {
    const ancestry *births;
    int connectivity;
    uint32_t births_seen;
    numbered_row above, row;
} numberer;

/* Fills n->row. */
bool numberer_add_row(numberer *n, const span *spans, size_t count, mlp_error *error);

static inline uint32_t numberer_object(const numberer *n, const numbered_span *s) {
    return n->births->links.items[s->head];
}

void numberer_free(numberer *n);
