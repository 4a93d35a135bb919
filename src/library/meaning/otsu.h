#pragma once

#include "meaning/appearance_stats.h"

/* Otsu's threshold: the cut that leaves the least variance within its two classes. */
bool otsu_threshold(const row_source *rows, const pixel_format *f, const grey_range *scale,
                    double *threshold, mlp_error *error);
