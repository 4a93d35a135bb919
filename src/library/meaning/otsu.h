#pragma once

#include "meaning/appearance_stats.h"

/* Finds Otsu's threshold, which leaves the least variance within the two classes. */
bool otsu_threshold(const row_source *rows, const pixel_format *f, const grey_range *scale,
                    double *threshold, mlp_error *error);
