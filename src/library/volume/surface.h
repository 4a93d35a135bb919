/*
 * An estimate of the area of an object's true surface.
 *
 * A face whose two slopes (see slopes.h) are p and q counts its own area over sqrt(1 + p^2 + q^2).
 * That is the cosine between it and the surface, and over the faces of all three axes these add up
 * to the area of any plane. It is not the area of a relative convex hull in three dimensions.
 */
#pragma once

#include "base/sort.h"
#include "pixels/voxels.h"
#include "volume/slopes.h"

typedef struct surface_task {
    double size[3]; /* of a voxel */
    int connectivity;
    mlp_method method;
    const float *weights;
    const voxels *voxels; /* if not NULL, what lies beyond each face is looked up there */
    bool wants_contacts;
    /* Optional. Is told the share that is done, and true ends the work. */
    bool (*must_stop)(void *context, double share);
    void *context;
} surface_task;

/* Memory for one object after another. It starts as zeros. */
typedef struct surface {
    face_set faces[3];
    double area, border_area;
    keyed_list
        contacts; /* other objects in order of number, with the bits of the areas against them */
} surface;

/* With a meter for each worker. Returns false if memory ran out, or it was stopped. */
bool surface_measure(surface *s, const surface_task *task, const voxel_run *runs, size_t count,
                     slope_meter *meters, int workers);

/* No surface is smaller than the ball of its volume, or larger than its voxels' faces. */
void surface_hold_to_bounds(surface *s, const surface_task *task, int64_t voxel_count);

static inline double area_of_contact(keyed entry) {
    return (mlp_value){.as.u = entry.value}.as.real;
}

void surface_free(surface *s);
