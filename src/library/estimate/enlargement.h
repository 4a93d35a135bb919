/*
 * Finds the grid that a mask was enlarged from by nearest neighbour. Its rows and columns then
 * repeat, so its contours run only along the lines where that grid's cells meet.
 */
#pragma once

#include "digitize/contour.h"

/* For x and then y: the lines between pixels that contours run along. */
typedef struct line_census {
    int32_t sides[2];
    bool *is_used[2];
    bool is_dense[2]; /* so many lines in a row are used that no more need be looked at */
    int32_t longest_stair[2];
    uint64_t edges, flights; /* the second are those within a staircase of three or more */
} line_census;

/* False if memory ran out. Free it in any case. */
bool line_census_init(line_census *c, mlp_box frame);
void line_census_add(line_census *c, contour traced);
void line_census_free(line_census *c);

/* For x and then y. A zeroed one is the pixel grid itself. */
typedef struct source_grid {
    int32_t *lines[2];             /* for each used line of the page, that of the source */
    double factors[2], origins[2]; /* source line k lies at origin + k * factor */
} source_grid;

/* Leaves the grid zeroed if the page was not enlarged. False if memory ran out. */
bool source_grid_find(source_grid *g, const line_census *c);

/* The same contour on the source grid, with the same edges. `room` holds it with its margins. */
contour source_grid_map(const source_grid *g, contour c, int32_t *room);
void source_grid_free(source_grid *g);
