/* Estimates the area of one object's true surface, and its parts against the volume's sides and
 * against other objects. */
#pragma once

#include "base/sort.h"
#include "estimate/enlargement.h"
#include "pixels/voxels.h"
#include "volume/face_shares.h"

typedef struct surface_task {
    share_task shares;
    double smooth;           /* as in mlp_options */
    const source_grid *grid; /* of the whole volume, for objects too small to show their own */
    const voxels *voxels;    /* what lies beyond a face is looked up here */
    bool wants_border, wants_contacts;
} surface_task;

/* The result for one object, and memory for the next. It starts as zeros. */
typedef struct surface {
    double area, border_area;
    double drawn_area, scale;  /* without smoothing, and the smoothing scale in voxels */
    keyed_list contacts;       /* other objects in order of number, with the bits of the areas */
    line_histogram all_planes; /* of the objects so far that may have been enlarged */

    line_histogram planes;
    face_set faces[3], source_faces[3];
    ARRAY(voxel_run) source_runs;
} surface;

/* Returns false if memory ran out or the work was stopped. */
bool surface_measure(surface *s, const surface_task *task, const voxel_run *runs, size_t count);

static inline double area_of_contact(keyed entry) {
    return (mlp_value){.as.u = entry.value}.as.real;
}

void surface_free(surface *s);
