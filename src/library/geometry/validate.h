#pragma once

#include "geometry/ring.h"

/* Whether both rings are simple and `inner` lies in `outer`, which it may touch. O(n log n). */
bool validate_rings(const ring *inner, const ring *outer, mlp_error *error);
