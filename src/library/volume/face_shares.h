/*
 * Finds the fraction of each face's own area that counts towards the object's true surface.
 *
 * A face whose two slopes (see slopes.h) are p and q counts 1 / sqrt(1 + p^2 + q^2) of its area.
 * That is the cosine between it and the surface, and over the faces of all three axes these add up
 * to the area of any plane. It is not the area of a relative convex hull in three dimensions.
 */
#pragma once

#include "volume/slice_contours.h"

typedef struct share_task {
    double size[3]; /* of a voxel */
    int connectivity;
    mlp_method method;
    const float *weights;
    bool judges_noise;
    slice_meter *meters; /* one for each worker */
    int workers;
    /* Optional. It is given the fraction that is done, and ends the work by returning true. */
    bool (*must_stop)(void *context, double share);
    void *context;
} share_task;

/* Finds the faces of an object's runs, and their shares for the voxels as they are. Sets *stats if
 * the task judges noise. Returns false if memory ran out or the work was stopped. */
bool face_shares_find(face_set faces[3], const share_task *task, const voxel_run *runs,
                      size_t count, contour_stats *stats);

/* Mixes the shares of the surface that is smoothed at `scale` voxels into those, and marks the
 * faces of pinholes. */
bool face_shares_smooth(face_set faces[3], const share_task *task, double scale);

static inline double area_of_face(const share_task *task, int axis) {
    return task->size[(axis + 1) % 3] * task->size[(axis + 2) % 3];
}

/* Returns the area that the shares add up to. */
double face_shares_sum(const face_set faces[3], const share_task *task);
