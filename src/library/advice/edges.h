/* The note that says what automatic smoothing has changed. */
#pragma once

#include "advice/notes.h"
#include "estimate/enlargement.h"

/* What smoothing did to a page's perimeters, or to a volume's surface areas. */
typedef struct smoothing_effect {
    double drawn, smoothed; /* the totals */
    double largest_change;  /* to one object, as a fraction */
    bool has_noisy_holes;   /* holes make up most of a noisy object's perimeter */
} smoothing_effect;

/* Adds a note if the page was enlarged, or if smoothing changed a result noticeably. */
void edges_report(smoothing_effect effect, const source_grid *grid, bool is_volume,
                  notes *messages);
