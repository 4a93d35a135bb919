/* Solids of known area, which fit a ball of diameter 1, and how their digitizations measure. */
#pragma once

#include "study/raster.h"

/* At a random turn, which the pose's seed gives. The areas are the estimate, and that of the faces
 * of the voxels. */
bool solid_measure(const shape *s, pose p, double areas[2], mlp_error *error);
