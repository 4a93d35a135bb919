#pragma once

#include "geometry/ring.h"

/* Melkman's convex hull of a simple ring, in linear time. Writes the indices of its vertices in
 * rising order, from 0 to r->count (the first again), and returns how many that is. `indices`
 * needs capacity for 2 * r->count + 4. */
size_t convex_hull(const ring *r, uint32_t *indices);
