/*
 * Finds the grid that a mask was enlarged from by nearest neighbour. The mask's boundaries then run
 * along the lines where that grid's cells meet, but for a few edited pixels.
 *
 * The answer is a confidence from 0 to 1, by which the estimates on the two grids are mixed. So no
 * pixel decides between them. An object is judged by its own boundary. The whole page or volume is
 * judged too, which helps only the objects that are too small to be sure of.
 */
#pragma once

#include "digitize/contour.h"
#include "estimate/lattice.h"

/* The grid that a mask was enlarged from, for x, y and, in a volume, z. With a confidence of 0,
 * it is the pixel grid. */
typedef struct source_grid {
    double factors[3], origins[3]; /* source line k lies at origin + k * factor */
    double confidence;
} source_grid;

extern const source_grid PIXEL_GRID;

static inline bool source_grid_exists(const source_grid *g) {
    return g->confidence > 0;
}

/* Returns whether the grid stands for the mask where two grids cannot be mixed. */
static inline bool source_grid_prevails(const source_grid *g) {
    return g->confidence >= 0.5;
}

/* The longest side of a cell, in pixels. */
static inline double source_grid_factor(const source_grid *g) {
    return source_grid_exists(g) ? MAX(MAX(g->factors[0], g->factors[1]), g->factors[2]) : 1;
}

/* The size of a cell, from that of a pixel. */
static inline mlp_point source_grid_step(const source_grid *g, mlp_point pixel) {
    return source_grid_exists(g) ? (mlp_point){pixel.x * g->factors[0], pixel.y * g->factors[1]}
                                 : pixel;
}

/* Converts the grid's coordinates to the page's. */
static inline mlp_point source_grid_place(const source_grid *g, mlp_point p) {
    mlp_point scaled = source_grid_step(g, p);
    return source_grid_exists(g) ? (mlp_point){g->origins[0] + scaled.x, g->origins[1] + scaled.y}
                                 : p;
}

/* The edges of contours, and how many of them are steps between two risers of equal height. A curve
 * on any grid consists of such steps. Drawn boxes and struts keep to a few lines too, but have next
 * to none. */
typedef struct step_counts {
    uint64_t edges, steps;
} step_counts;

step_counts contour_count_steps(contour c);

/* Returns false for most ordinary contours, from the lengths of their edges alone. */
bool contour_may_be_enlarged(contour c);

static inline void step_counts_add(step_counts *into, step_counts more) {
    into->edges += more.edges;
    into->steps += more.steps;
}

/* The evidence of enlargement in one object or in many. This struct starts as zeros. */
typedef struct line_histogram {
    int axes;
    line_weights lines[3];
    step_counts counts;
    ARRAY(double) memory;
} line_histogram;

/* Empties the histogram, and sets its range for each axis; the `weights` given are ignored. Returns
 * false if memory ran out. */
bool line_histogram_reset(line_histogram *h, int axes, const line_weights *ranges);

/* The same for the contours within a box of a page. */
bool line_histogram_reset_to_box(line_histogram *h, mlp_box box, mlp_box frame);

void line_histogram_add_contour(line_histogram *h, contour c);

/* Adds another histogram, whose range lies within this one's. */
void line_histogram_add(line_histogram *h, const line_histogram *more);

/* Returns false if the boundary has detail that no enlargement leaves. This is quick. */
bool line_histogram_may_be_enlarged(const line_histogram *h);

void line_histogram_free(line_histogram *h);

/* Finds the grid that the histogram shows, or the pixel grid. Returns false if memory ran out. */
bool source_grid_find(source_grid *g, const line_histogram *h);

/* Does the same for the histogram of one contour. `scratch` is as for source_grid_map. */
bool source_grid_of_contour(source_grid *g, const line_histogram *h, contour c, int32_t *scratch);

/* Replaces an object's own grid by that of the whole image, if the object fits that better. */
void source_grid_borrow(source_grid *own, const line_histogram *h, const source_grid *whole);

/* Returns the contour on the source grid, with a count of 0 if nothing is left of it. `scratch`
 * holds twice its coordinates, and its margins. */
contour source_grid_map(const source_grid *g, contour c, int32_t *scratch);
