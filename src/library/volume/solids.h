/* Measures a volume's objects from their numbered runs. */
#pragma once

#include "measure/result.h"
#include "volume/slice_contours.h"
#include "volume/stage_progress.h"

/* Fills the result's records and contacts from its voxels and its grid, and adds to *stats. */
bool solids_measure(mlp_result *r, const stage_progress *stage, contour_stats *stats,
                    mlp_error *error);
