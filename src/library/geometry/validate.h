#pragma once

#include "geometry/ring.h"

/* Whether a ring is simple. Sorts its events. Like the next, it takes O(n log n). */
bool validate_ring(ring *r, mlp_error *error);

/* Whether `inner` lies in `outer`, which it may touch. Both are validated. */
bool validate_nesting(const ring *inner, const ring *outer, mlp_error *error);
