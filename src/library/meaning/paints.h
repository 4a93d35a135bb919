/* Tells classes that were painted in flat colours on a grey photograph. */
#pragma once

#include "image/pixel_format.h"

enum { PAINT_SLOTS = 64, MOST_PAINTS = 16 };

/* This struct starts as zeros. */
typedef struct paint_histogram {
    double greys[256], grey_runs; /* pixels of each level */
    double coloured;              /* pixels */
    struct paint {
        uint32_t colour;
        double pixels, runs;
    } slots[PAINT_SLOTS]; /* by hash; a rare colour gives way to a common one */
} paint_histogram;

typedef struct paint_list {
    uint32_t colours[MOST_PAINTS]; /* in rising order */
    size_t count;
} paint_list;

void paint_histogram_add(paint_histogram *histogram, uint32_t colour, int32_t length);

/* Returns true if classes were painted on a grey photograph. Unless `has_grey_levels`, the greys
 * must be grainy. */
bool paints_find(const paint_histogram *histogram, bool has_grey_levels, paint_list *found);
