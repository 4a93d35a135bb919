/* A window of a mask, as the share of object pixels in each cell of step x step. */
#pragma once

#include "image/runs.h"

/* A reduced mask of zeros ignores the rows that it is given. */
typedef struct reduced_mask {
    mlp_box window;
    int32_t step, columns, rows;
    float *shares;
    int32_t *changes; /* by how much the count of object pixels changes at each column */
} reduced_mask;

/* The window lies within the page. Returns false if memory ran out; free it in any case. */
bool reduced_mask_init(reduced_mask *m, mlp_box window, int32_t step);

/* Takes the page's rows in turn. Those outside the window may be left out. */
void reduced_mask_add_row(reduced_mask *m, int32_t y, const span *spans, size_t count);

/* Leaves it zeroed. */
void reduced_mask_free(reduced_mask *m);

static inline bool box_lies_within(mlp_box window, mlp_box frame) {
    return window.x >= 0 && window.y >= 0 && window.width > 0 && window.height > 0 &&
           window.width <= frame.width - window.x && window.height <= frame.height - window.y;
}
