/* A volume's objects, as the runs of its rows. They are kept for the whole volume, and so follow
 * its surfaces: each run has two faces. */
#pragma once

#include "base/error.h"
#include "pixels/object_rows.h"

typedef struct voxel_slice {
    size_t page;
    ARRAY(uint32_t) row_ends; /* among the runs, from a 0 on */
    ARRAY(mlp_run) runs;
    ARRAY(uint64_t) labels; /* of the runs, until the next slice has been linked */
} voxel_slice;

/* Set the sizes and zero the rest. */
typedef struct voxels {
    int32_t width, height, depth;
    int connectivity;
    voxel_slice *slices;
    /* While slices are linked, a run has the number of a piece, and pieces that meet are joined. */
    ARRAY(uint32_t) joined_to;
    ARRAY(uint64_t) labels; /* by piece; once numbered, by object */
    uint32_t objects;
    uint64_t run_count;
} voxels;

/* Returns false if memory ran out. */
bool voxel_slice_add_row(voxel_slice *s, const span *spans, size_t count);

/* Links each slice in turn to the one before. */
bool voxels_link(voxels *v, int32_t z, mlp_error *error);

/* After all slices are linked, numbers the objects from 1, in the order of their first voxels. */
void voxels_number(voxels *v);

/* Returns the runs of a row, and none outside the volume. */
static inline run_list voxels_row(const voxels *v, int32_t y, int32_t z) {
    if (y < 0 || y >= v->height || z < 0 || z >= v->depth)
        return (run_list){NULL, 0};
    const voxel_slice *s = &v->slices[z];
    return (run_list){s->runs.items + s->row_ends.items[y],
                      s->row_ends.items[y + 1] - s->row_ends.items[y]};
}

/* 0 for background. */
uint32_t voxels_object_at(const voxels *v, int32_t x, int32_t y, int32_t z);

bool voxels_scan(const voxels *v, const object_row_visitor *visitor, mlp_error *error);

/* Forgets all runs, so that the slices can be read again. */
void voxels_clear(voxels *v);
void voxels_free(voxels *v);
