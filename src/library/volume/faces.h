/*
 * The voxel faces on one object's surface, by the axis that they face along.
 *
 * Axes 0, 1 and 2 are x, y and z, and are counted round. The faces of axis a lie on lines along
 * that axis, where they are the ends of runs. The lines are the rows, along axis a + 1, of slices
 * across axis a + 2. So each axis gives the tracer one of the three families of slices, and the
 * faces of each follow from the runs of the one before.
 */
#pragma once

#include "base/array.h"
#include "mlp/mlp.h"

/* A run along x. */
typedef struct voxel_run {
    int32_t start, end, y, z;
} voxel_run;

typedef struct face {
    int32_t at;
    float tilt; /* the sum of the surface's two squared slopes */
    float gain; /* the share by which the true surface is likely larger */
} face;

/* Only the rows from the first to the last that a slice can have take any memory. */
typedef struct face_slice {
    int32_t first_row, end_row;
    size_t first_line;
} face_slice;

/* The faces of one object. The set starts as zeros, and can be reused. */
typedef struct face_set {
    int32_t first_slice;
    ARRAY(face_slice) slices;
    ARRAY(uint32_t) line_starts; /* among the faces, and then their end */
    ARRAY(face) faces;
} face_set;

typedef struct face_line {
    face *first, *end;
} face_line;

/* Of a row within the slice's range. */
static inline face_line face_set_line(const face_set *s, int32_t slice, int32_t row) {
    const face_slice *own = &s->slices.items[slice - s->first_slice];
    const uint32_t *start = s->line_starts.items + own->first_line + (row - own->first_row);
    return (face_line){s->faces.items + start[0], s->faces.items + start[1]};
}

/* Of a face that exists. */
static inline face *face_set_find(const face_set *s, int32_t slice, int32_t row, int32_t at) {
    face_line line = face_set_line(s, slice, row);
    for (size_t count = (size_t)(line.end - line.first); count > 1; count -= count / 2)
        line.first += line.first[count / 2].at <= at ? count / 2 : 0;
    return line.first;
}

/* From the runs of a connected object, in the order of z, y and x. Returns false if memory ran out.
 */
bool faces_find(face_set sets[3], const voxel_run *runs, size_t count, int workers);

void face_set_free(face_set *s);
