/* Measures a volume's objects from their numbered runs. */
#pragma once

#include "measure/result.h"
#include "volume/stage_progress.h"

/* Fills the result's records and contacts from its voxels and its grid, and adds their evidence of
 * enlargement to `planes`. */
bool solids_measure(mlp_result *r, const stage_progress *stage, line_histogram *planes,
                    mlp_error *error);
