/*
 * From rows of spans to closed contours, in one pass and with two rows in hand.
 *
 * Contours are handed over as they close, holes before their outline. Until then nobody knows
 * which object a hole belongs to, so holes are counted on numbered tallies, which merge as the
 * parts of an object meet and end up with its outline.
 *
 * Each local top of a contour gets a provisional label. These labels are numbered in raster order,
 * so the order of their outlines' first provisional labels is the order of the objects.
 */
#pragma once

#include "base/error.h"
#include "digitize/contour.h"
#include "digitize/nesting.h"
#include "digitize/union_find.h"

#define NO_TALLY UINT32_MAX

typedef enum { TRACED_OUTLINE, TRACED_HOLE, TRACED_MERGE } traced_kind;

typedef struct traced {
    traced_kind kind;
    uint32_t tally;       /* outline: its holes, if any; hole and merge: the tally to add to */
    uint32_t merged;      /* merge: the tally to add. It and an outline's are then free again */
    uint32_t provisional; /* outline and hole */
    uint64_t label;       /* outline */
    bool may_be_pinhole;  /* hole: false, until the caller finds the hole small and empty */
    size_t first, count;  /* the contour, in the batch's coordinates */
} traced;

typedef struct trace_batch {
    ARRAY(traced) events;
    ARRAY(int32_t) coordinates;
} trace_batch;

static inline contour traced_contour(const trace_batch *batch, const traced *event) {
    return (contour){batch->coordinates.items + event->first, event->count};
}

typedef struct tracer tracer;

/* With `filling`, holes are not handed over, and what lies in them is recorded there. It and
 * `provisionals` may be NULL. */
tracer *tracer_new(int connectivity, nesting *filling, union_find *provisionals);
void tracer_free(tracer *t);

/* Makes the next row be row y of another page. All contours must have closed. */
void tracer_restart(tracer *t, int32_t y);

/* Returns a buffer for up to `count` spans of the next row, or NULL if memory ran out. */
span *tracer_row_buffer(tracer *t, size_t count);

/* Takes `count` spans from that buffer. An empty row after the last closes all contours. */
bool tracer_add_row(tracer *t, size_t count, trace_batch *batch, mlp_error *error);

/* The number of places so far where two spans of several pixels were joined at only a corner. */
uint64_t tracer_pinches(const tracer *t);
