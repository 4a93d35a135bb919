/* Solids of known area, which fit a ball of diameter 1, and how their digitizations measure. */
#pragma once

#include "study/raster.h"

/* Measures a solid at the random rotation that the pose's seed gives. The two areas are the
 * estimate and the area of the voxel faces. */
bool solid_measure(const shape *s, pose p, double areas[2], mlp_error *error);
