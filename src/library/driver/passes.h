/* The passes that fill a result with objects. */
#pragma once

#include "measure/scratch.h"

/* Reads all the pixels once. */
typedef bool pass_runner(scratch *s, pass kind, mlp_error *error);

/* Decides what is background, and runs one or two passes. `all` can scan every row again. */
bool find_objects(scratch *s, pass_runner *run, const row_source *all, mlp_error *error);

bool measure_page_objects(scratch *s, mlp_error *error);

/* Gives `v` the slices of a volume, without their runs. */
bool list_slices(const mlp_image *image, size_t volume, voxels *v, mlp_error *error);
bool measure_volume_objects(scratch *s, mlp_error *error);
