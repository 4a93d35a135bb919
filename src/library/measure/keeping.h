/* Copies of the polygons that the caller wants, which outlive the measuring. */
#pragma once

#include "base/arena.h"
#include "measure/measurements.h"

bool keeping_is_wanted(const mlp_keep *keep, mlp_box box);

/* Sets values->kept, to NULL if nothing is wanted of this contour. Returns false if memory ran out.
 */
bool keeping_add_contour(arena *a, const mlp_options *options, contour c, mlp_polygon mlp,
                         measurements *values);
