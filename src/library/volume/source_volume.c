#include "volume/source_volume.h"

#include "estimate/lattice.h"

/* Drawn boxes and struts keep to a few planes too, but have next to no staircases. */
enum { LEAST_FLIGHTS = 20, EDGES_PER_FLIGHT = 10 };

/* A plane says far more than a line of a page does. So little evidence is enough if every change
 * lies on the grid; a grid with exceptions needs as much as one axis of a page. */
static const double LEAST_FACTOR = 1.2, EVIDENCE_IF_EXACT = 3.5, EVIDENCE = 18;

/* A factor below 2 leaves only a few planes unused, which a small object can do by chance. */
static const double EVIDENCE_BELOW_2 = 8;

/* Returns the number of voxels that differ, as object or background, between two rows. */
static int32_t count_changes(run_list a, run_list b) {
    int32_t changes = 0;
    size_t i = 0;
    for (; i < MIN(a.count, b.count); i++)
        changes += abs(a.items[i].start - b.items[i].start) + abs(a.items[i].end - b.items[i].end);
    return MIN(changes, 4 * (int32_t)i) + (int32_t)(a.count + b.count - 2 * i);
}

/* Gives each plane between voxels a weight for how much the volume changes there. */
static void weigh_planes(const voxels *v, float *weights[3]) {
    for (int32_t z = 0; z <= v->depth; z++) {
        for (int32_t y = 0; y <= v->height; y++) {
            const run_list row = voxels_row(v, y, z);
            for (size_t i = 0; i < row.count; i++) {
                weights[0][row.items[i].start]++;
                weights[0][row.items[i].end]++;
            }
            weights[1][y] += (float)count_changes(row, voxels_row(v, y - 1, z));
            weights[2][z] += (float)count_changes(row, voxels_row(v, y, z - 1));
        }
    }
}

static bool is_convincing(const lattice *l) {
    return l->evidence >= (l->share < 0.9999   ? EVIDENCE
                           : l->spacing < 1.95 ? EVIDENCE_BELOW_2
                                               : EVIDENCE_IF_EXACT);
}

bool source_volume_find_grid(source_grid *grid, const voxels *v, const contour_stats *stats) {
    *grid = (source_grid){0};
    if (stats->flights < LEAST_FLIGHTS || EDGES_PER_FLIGHT * stats->flights < stats->edges)
        return true;
    const int32_t sides[3] = {v->width, v->height, v->depth};
    float *weights[3] = {
        calloc((size_t)sides[0] + (size_t)sides[1] + (size_t)sides[2] + 3, sizeof(float))};
    if (!weights[0])
        return false;
    weights[1] = weights[0] + sides[0] + 1;
    weights[2] = weights[1] + sides[1] + 1;
    weigh_planes(v, weights);
    source_grid found = {0};
    bool ok = true;
    for (int axis = 0; ok && axis < 3; axis++) {
        lattice l;
        ok = lattice_find(weights[axis], sides[axis],
                          (lattice){.spacing = LEAST_FACTOR, .evidence = EVIDENCE_IF_EXACT}, &l);
        l = is_convincing(&l) ? l : (lattice){.spacing = 1};
        found.factors[axis] = l.spacing;
        found.origins[axis] = l.origin - ceil(l.origin / l.spacing) * l.spacing;
    }
    free(weights[0]);
    if (ok && source_grid_factor(&found) > 1)
        *grid = found;
    return ok;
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
