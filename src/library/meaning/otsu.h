#pragma once

#include "meaning/survey.h"

/* Otsu's threshold: the cut that leaves the least variance within its two classes. */
bool otsu_threshold(const row_source *rows, const pixel_format *f, const tone_scale *scale,
                    double *threshold, mlp_error *error);
