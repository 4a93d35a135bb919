/* Enlarged volumes: the evidence of their source grid, and their objects on that grid. */
#pragma once

#include "estimate/enlargement.h"
#include "pixels/voxels.h"
#include "volume/faces.h"

/* These two functions return false if memory ran out. */

/* Fills a histogram with the faces of one object, but for its counts of steps. */
bool source_volume_weigh_planes(line_histogram *h, const face_set faces[3], const voxels *v);

/* Adds a histogram to that of the whole volume. Either may be zeros. */
bool source_volume_add_planes(line_histogram *whole, const line_histogram *more);

/* Returns the source grid's line that is nearest to a line between voxels. */
static inline int32_t source_line(const source_grid *g, int axis, int32_t line) {
    return (int32_t)((line - g->origins[axis]) / g->factors[axis] + 0.5);
}

/* Returns the source cell that holds the centre of a voxel. */
static inline int32_t source_cell(const source_grid *g, int axis, int32_t voxel) {
    return (int32_t)((voxel + 0.5 - g->origins[axis]) / g->factors[axis]);
}

/* Writes an object's runs on the source grid to `out`, which holds `count`, and returns their
 * number. Each cell takes the value of one voxel in it. */
size_t source_volume_map_runs(const source_grid *g, const voxel_run *runs, size_t count,
                              voxel_run *out);
