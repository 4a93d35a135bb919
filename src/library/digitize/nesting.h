/*
 * Which objects lie in a hole of an object of their own label, for filling holes.
 *
 * Look left from an object's first pixel to the nearest pixel of its label. If the contour there
 * is a hole, the object is in it. If it is an outline, the two objects lie in the same hole or in
 * none. So each provisional label (see tracer.h) defers to an earlier one, and one pass at the end
 * decides.
 */
#pragma once

#include "base/array.h"
#include "image/runs.h"

#define NESTING_FREE UINT32_MAX
#define NESTING_ENCLOSED (UINT32_MAX - 1)

/* This struct starts as zeros. */
typedef struct nesting {
    ARRAY(uint32_t)
    defers_to; /* for each provisional label: an earlier one, or NESTING_FREE or NESTING_ENCLOSED */
    ARRAY(uint32_t) latest; /* hashed by label: the latest span of this row, plus 1 */
} nesting;

bool nesting_begin_row(nesting *n, size_t span_count);

/* Called for each span of a row in turn: the one before it with the same label, or NULL. */
const span *nesting_left_neighbour(nesting *n, const span *row, size_t index);

/* Turns every entry of defers_to into NESTING_FREE or NESTING_ENCLOSED. */
void nesting_resolve(nesting *n);
void nesting_free(nesting *n);
