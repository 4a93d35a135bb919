/* The order of the passes that fill a result with objects. */
#pragma once

#include "measure/scratch.h"

bool measure_page_objects(scratch *s, mlp_error *error);

/* Gives `v` the slices of a volume, without their runs. */
bool list_slices(const mlp_image *image, size_t volume, voxels *v, mlp_error *error);
bool measure_volume_objects(scratch *s, mlp_error *error);
