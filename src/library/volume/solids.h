/* From a volume's numbered runs to the measurements of its objects. */
#pragma once

#include "measure/result.h"
#include "volume/stage_progress.h"

/* Fills the result's records and contacts from its voxels. */
bool solids_measure(mlp_result *r, const stage_progress *stage, mlp_error *error);
