/* The note that says what automatic smoothing has changed. */
#pragma once

#include "advice/notes.h"
#include "estimate/enlargement.h"

/* A page's total perimeter, or a volume's total surface area. */
typedef struct smoothing_effect {
    double drawn, smoothed;
} smoothing_effect;

/* Adds a note if the page was enlarged, or if smoothing changed its total noticeably. */
void edges_report(smoothing_effect total, const source_grid *grid, bool is_volume, notes *messages);
