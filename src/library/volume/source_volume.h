/* Finds the grid that a volume was enlarged from by nearest neighbour, along any of its axes. */
#pragma once

#include "estimate/enlargement.h"
#include "pixels/voxels.h"
#include "volume/slice_contours.h"

/* `stats` are those of all the objects. Leaves the grid as zeros if the volume was not enlarged.
 * Returns false if memory ran out. */
bool source_volume_find_grid(source_grid *grid, const voxels *v, const contour_stats *stats);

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
