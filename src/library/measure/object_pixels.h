/* The work on the pixels of a result's objects, after they are numbered. */
#pragma once

#include "measure/result.h"

/* Fills r->intensities. `p` is the open page that was measured, and is not used for a volume. */
bool object_pixels_measure_intensities(mlp_result *r, const mlp_image *mask, page *p,
                                       const mlp_options *options, mlp_error *error);

/* Does the work of mlp_result_runs. `p` is the open page, and is not used for a volume. */
bool object_pixels_show_runs(const mlp_result *r, page *p, mlp_run_visitor *visit, void *context,
                             mlp_error *error);
