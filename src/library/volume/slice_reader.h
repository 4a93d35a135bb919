/* Reads the slices of a volume in parallel, into runs. */
#pragma once

#include "measure/scratch.h"

/* Fills the result's voxels, whose slices are already listed. */
bool slice_reader_run(scratch *s, pass kind, mlp_error *error);

/* Returns the rows of all slices in turn. */
row_source rows_of_slices(scratch *s);
