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
    signed at : 24;       /* its position along its line; MLP_MAX_SIDE fits */
    unsigned pinhole : 8; /* how surely it bounds a cavity that is noise, up to 255 */
    float tilt;           /* the sum of the surface's two squared slopes */
    float share; /* the fraction of its area that counts; during slopes.c, the gain on that */
} face;

typedef struct line_start {
    int32_t row;
    uint32_t face;
} line_start;

/* The faces of one object. Only lines that have faces are listed, so the memory follows the
 * surface. The set starts as zeros, and can be reused. */
typedef struct face_set {
    int32_t first_slice;
    ARRAY(uint32_t) slices;  /* the first line of each, and one more entry for the end */
    ARRAY(line_start) lines; /* with one more entry too */
    ARRAY(face) faces;
    ARRAY(struct slice_cursor) cursors;
} face_set;

typedef struct face_line {
    face *first, *end;
    int32_t row;
} face_line;

static inline face_line face_set_line(const face_set *s, uint32_t index) {
    const line_start *line = &s->lines.items[index];
    return (face_line){s->faces.items + line[0].face, s->faces.items + line[1].face, line->row};
}

/* Returns the last face of a line that is not beyond `at`, or else its first. */
static inline face *face_line_find(face_line line, int32_t at) {
    for (size_t count = (size_t)(line.end - line.first); count > 1; count -= count / 2)
        line.first += line.first[count / 2].at <= at ? count / 2 : 0;
    return line.first;
}

/* Returns the last line of a slice, counted from 0, that is not beyond `row`, or else its first. */
uint32_t face_set_search(const face_set *s, size_t slice, int32_t row);

/* Returns a face that is known to exist. Most slices skip no row, and need no search. */
static inline face *face_set_find(const face_set *s, int32_t slice, int32_t row, int32_t at) {
    const size_t index = (size_t)(slice - s->first_slice);
    const uint32_t first = s->slices.items[index];
    uint32_t line = first + (uint32_t)(row - s->lines.items[first].row);
    if (line >= s->slices.items[index + 1] || s->lines.items[line].row != row)
        line = face_set_search(s, index, row);
    return face_line_find(face_set_line(s, line), at);
}

/* Returns the face at the start or the end of a run, or NULL if there is none. */
const face *face_set_look_up(const face_set *s, int32_t slice, int32_t row, int32_t at,
                             bool is_end);

/* Returns a face at a position, with no slopes yet. */
static inline face face_at(int32_t at) {
    return (face){.at = at & 0x7fffff};
}

/* Finds the faces from the runs of an object, in the order of z, y and x. Returns false if memory
 * ran out.
 */
bool faces_find(face_set sets[3], const voxel_run *runs, size_t count, int workers);

void face_set_free(face_set *s);
