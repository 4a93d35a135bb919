/* Tells whether a small hole is empty or has another object in it, from the last rows of spans. */
#pragma once

#include "digitize/contour.h"
#include "image/runs.h"

/* The largest width and height of a hole that can be examined. */
enum { MAX_SMALL_HOLE_SIDE = 64 };

/* The first column of each span in the latest rows. It starts as zeros. */
typedef struct recent_rows {
    ARRAY(int32_t) starts;
    size_t discarded;                        /* starts that were removed from the array's front */
    size_t offsets[2 * MAX_SMALL_HOLE_SIDE]; /* by row, cyclically: the starts before that row */
    int32_t count;                           /* rows added so far */
} recent_rows;

/* Adds the next row of the page. Returns false if memory ran out. */
bool recent_rows_add(recent_rows *rows, const span *spans, size_t count);

/* `hole` must end in the row that was added last. Returns true if the hole is no wider or higher
 * than MAX_SMALL_HOLE_SIDE, has fewer than `pixel_limit` pixels, and holds only background. */
bool hole_is_small_and_empty(const recent_rows *rows, contour hole, double pixel_limit);

void recent_rows_free(recent_rows *rows);
