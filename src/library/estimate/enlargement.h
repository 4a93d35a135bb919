/*
 * Finds the grid that a mask was enlarged from. By nearest neighbour, its contours then run along
 * the lines where that grid's cells meet. With interpolation the corners are cut, but the long
 * edges still do. It goes by the share of the edges on those lines, so a few edits change nothing.
 */
#pragma once

#include "digitize/contour.h"

enum { ALL_EDGES, LONG_EDGES, EDGE_SETS };
enum { KNOWN_SHAPES = 64 };

/* For x and then y: how much of the contours runs along each line between pixels. */
typedef struct line_histogram {
    int32_t sides[2];
    float *weights[EDGE_SETS][2];
    int32_t longest_stair[2];
    uint64_t edges, flights;      /* the second are those within a staircase of three or more */
    uint64_t length, fine_length; /* the second of contours whose detail is too fine to have been
                                     enlarged twice */
    uint64_t contours;
    uint32_t shapes[KNOWN_SHAPES]; /* copies of one shape are one piece of evidence */
} line_histogram;

/* Returns false if memory ran out. Free the histogram after a failure too. */
bool line_histogram_init(line_histogram *c, mlp_box frame);

/* Adds a contour, given the number of pixels that it encloses. */
void line_histogram_add(line_histogram *c, contour traced, int64_t pixels);
void line_histogram_free(line_histogram *c);

/* The grid that a mask was enlarged from, for x, y and, in a volume, z. All zeros means the pixel
 * grid. */
typedef struct source_grid {
    double factors[3], origins[3]; /* source line k lies at origin + k * factor */
    bool is_interpolated;
} source_grid;

extern const source_grid PIXEL_GRID;

static inline bool source_grid_exists(const source_grid *g) {
    return g->factors[0] > 0;
}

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
    return (mlp_point){g->origins[0] + scaled.x, g->origins[1] + scaled.y};
}

/* Leaves the grid zeroed if the page was not enlarged. Returns false if memory ran out. */
bool source_grid_find(source_grid *g, const line_histogram *c);

/* The contour as the centres of the source's cells see it; with a count of 0 if they do not, or if
 * it was drawn after the enlargement. `scratch` holds twice its coordinates, and its margins. */
contour source_grid_map(const source_grid *g, contour c, int32_t *scratch);
