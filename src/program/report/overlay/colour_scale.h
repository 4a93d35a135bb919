/* --colour-by: a column of the objects, as colours whose lightness rises evenly with it. */
#pragma once

#include "report/canvas.h"

typedef struct colour_scale {
    const mlp_column *column;
    const char *unit;
    double *values; /* by row; free() releases them */
    double least, most;
} colour_scale;

bool colour_scale_read(colour_scale *s, const mlp_result *result, const mlp_column *column,
                       mlp_error *error);

/* 0xRRGGBB, and never 0. A value that does not exist is grey. */
uint32_t colour_of_row(const colour_scale *s, size_t index);

/* Above the origin, and as high as this many font sizes. */
bool draw_colour_bar(const canvas *c, const colour_scale *s, double font_size, mlp_error *error);
#define COLOUR_BAR_HEIGHT 3
