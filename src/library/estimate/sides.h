/* The sides of a polygon, a block at a time, in arrays that vector instructions can work through.
 * Floats are ample for an estimate, and give the same terms under every symmetry. */
#pragma once

#include "base/specialized.h"
#include "mlp/mlp.h"

enum { BLOCK_VERTICES = 64, BLOCK_CAPACITY = BLOCK_VERTICES + 3 * LANES };

/* The block's vertices have the places from 1 to `count`. Side i leads into vertex i, and side
 * i + 1 out of it. On either end the polygon goes on, as far as FOR_LANES may look. */
typedef struct side_block {
    mlp_polygon polygon;
    size_t first, count; /* of the polygon's vertices */

    float x[BLOCK_CAPACITY], y[BLOCK_CAPACITY];              /* a side's direction */
    float length[BLOCK_CAPACITY], shortness[BLOCK_CAPACITY]; /* the second is 1 over the first */
    float spacing[BLOCK_CAPACITY]; /* of the grid lines that run along it */
    float cross[BLOCK_CAPACITY];   /* at a vertex: exact while small, and of the right sign */
    float turn[BLOCK_CAPACITY];    /* the distance between the directions of its two sides */
} side_block;

/* Loads the block from vertex `first` on. No two vertices in a row may be the same. */
void side_block_load(side_block *b, mlp_polygon polygon, size_t first);
