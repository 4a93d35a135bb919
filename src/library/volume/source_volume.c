#include "volume/source_volume.h"

/* Faces lie on the planes between voxels, each of which they count for. */
bool source_volume_weigh_planes(line_histogram *h, const face_set faces[3], const voxels *v) {
    const int32_t sides[3] = {v->width, v->height, v->depth};
    line_weights ranges[3];
    for (int axis = 0; axis < 3; axis++) {
        /* The next axis's faces lie in slices across this one. */
        const face_set *next = &faces[(axis + 1) % 3];
        ranges[axis] = (line_weights){.first = next->first_slice,
                                      .count = (int32_t)next->slices.count + 1,
                                      .side = sides[axis]};
    }
    if (!line_histogram_reset(h, 3, ranges))
        return false;
    for (int axis = 0; axis < 3; axis++)
        for (size_t i = 0; i < faces[axis].faces.count; i++)
            h->lines[axis].weights[faces[axis].faces.items[i].at - ranges[axis].first]++;
    return true;
}

bool source_volume_add_planes(line_histogram *whole, const line_histogram *more) {
    line_weights ranges[3];
    for (int axis = 0; axis < more->axes; axis++)
        ranges[axis] =
            (line_weights){.count = more->lines[axis].side + 1, .side = more->lines[axis].side};
    if (whole->axes < more->axes && !line_histogram_reset(whole, more->axes, ranges))
        return false;
    line_histogram_add(whole, more);
    return true;
}

/* The voxel that stands for a cell is the one that holds the cell's centre, or if the volume
 * starts after that, the volume's first. */
static bool stands_for_cell(const source_grid *g, int axis, int32_t voxel) {
    const double centre = g->origins[axis] + (source_cell(g, axis, voxel) + 0.5) * g->factors[axis];
    return voxel == (int32_t)MAX(centre, 0);
}

size_t source_volume_map_runs(const source_grid *g, const voxel_run *runs, size_t count,
                              voxel_run *out) {
    size_t kept = 0;
    for (const voxel_run *run = runs; run < runs + count; run++) {
        const voxel_run cells = {source_line(g, 0, run->start), source_line(g, 0, run->end),
                                 source_cell(g, 1, run->y), source_cell(g, 2, run->z)};
        if (cells.start == cells.end || !stands_for_cell(g, 1, run->y) ||
            !stands_for_cell(g, 2, run->z))
            continue;
        voxel_run *last = kept > 0 ? &out[kept - 1] : NULL;
        if (last && last->y == cells.y && last->z == cells.z && last->end == cells.start)
            last->end = cells.end;
        else
            out[kept++] = cells;
    }
    return kept;
}
