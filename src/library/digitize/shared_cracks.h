/* The pixel edges that have an object on both sides, found from row to row. */
#pragma once

#include "image/runs.h"

/* A run of shared pixel edges. It starts at the corner x, y of the pixel grid, and runs right, or
 * one pixel down. */
typedef struct crack_run {
    int32_t x, y;
    int32_t width; /* 0 if it runs down */
} crack_run;

typedef ARRAY(crack_run) crack_runs;

/* The row before. A zeroed one is the background above the page. */
typedef ARRAY(span) span_row;

/* Adds those above and within row y, and keeps the row in `above`. Returns false if memory ran out.
 */
bool shared_cracks_add_row(span_row *above, int32_t y, const span *row, size_t count,
                           crack_runs *found);
