/* The inner and outer Jordan digitizations at grid step 1. */
#pragma once

#include "base/array.h"
#include "digitize/contour.h"

/* The crack points at which one object's contours turn. A point that comes twice is a pinch: two
 * of the object's pixels meet there only at a corner. A zeroed set is empty. */
typedef ARRAY(uint64_t) turn_set;

bool turn_set_add(turn_set *turns, contour c);
void turn_set_keep_pinches(turn_set *turns);

/* The polygon through the pixels on one side of a contour. `vertices` has capacity for twice as
 * many as there are corners. Returns their number. */
size_t jordan_polygon(corner_list corners, int side, const turn_set *pinches, mlp_pixel *vertices);
