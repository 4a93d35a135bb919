#pragma once

#include "geometry/ring.h"

/* Checks that a ring is simple, in O(n log n). It sorts the ring's events. */
bool validate_ring(ring *r, mlp_error *error);

/* Checks that `inner` lies in `outer`, which it may touch, in O(n log n). Both rings must have
 * passed validate_ring. */
bool validate_nesting(const ring *inner, const ring *outer, mlp_error *error);
