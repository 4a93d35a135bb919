/* Each page's total length against the grid step. */
#pragma once

#include "report/canvas.h"

typedef struct step_series {
    const char *file;
    size_t page; /* from 1, or 0 if the file has just one */
    char unit[64];
    int levels;
    double dimension, perimeters[MLP_MAX_LEVELS], mlp_lengths[MLP_MAX_LEVELS];
} step_series;

typedef ARRAY(step_series) step_series_list;

step_series step_series_of(const mlp_result *result, const char *file, size_t page);

bool step_plot(const step_series_list *pages, picture_format format, text *file, mlp_error *error);
