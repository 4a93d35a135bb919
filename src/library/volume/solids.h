/* From a volume's numbered runs to the figures of its objects. */
#pragma once

#include "measure/result.h"
#include "volume/job_watch.h"

/* Fills the result's records and contacts from its voxels. */
bool solids_measure(mlp_result *r, const job_watch *watch, mlp_error *error);
