#pragma once

#include "image/meaning/survey.h"

/* Otsu's threshold: the cut that leaves the least variance within its two classes. */
bool otsu_threshold(page *p, const tone_scale *scale, double *threshold, mlp_error *error);
