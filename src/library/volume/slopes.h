/*
 * The surface's slope at each face, from the MLPs of the slices.
 *
 * A face lies on two contours, in the slices along the two axes that run within it. The MLP edge
 * that passes it in each gives one slope. Where the MLP has a vertex at the face, the slope is that
 * of the mean of the two edges, and an edge that turns back counts as its mirror image.
 */
#pragma once

#include "digitize/tracer.h"
#include "measure/mlp_finder.h"
#include "volume/faces.h"

/* An MLP is a little shorter than the true curve, so each face gains a share that fades as the grid
 * is refined. It is a weighted sum of these. */
enum {
    AT_TURN,         /* at a vertex: the turn, */
    AT_SQUARED_TURN, /* its square, */
    AT_SHORTNESS,    /* and the turn over the lengths of the two edges */
    ALONG_SHORTNESS, /* along an edge: the turns at its ends over its length, */
    ALONG_BEND,      /* and their product, with its sign */
    AT_POINT,        /* where the MLP is a point */
    GAIN_TERMS
};

extern const float GAIN_WEIGHTS[GAIN_TERMS];

/* One family of slices. */
typedef struct slope_task {
    const face_set *across, *along; /* the faces at the ends of the runs, and those beside them */
    mlp_point step;                 /* the size of a voxel along a run, and from row to row */
    int connectivity;
    mlp_method method;
    const float *weights;
} slope_task;

/* Memory for one thread. It starts as zeros, and serves one connectivity. */
typedef struct slope_meter {
    tracer *tracer;
    trace_batch contours;
    mlp_finder finder;
    ARRAY(struct mlp_side) sides;
    bool has_failed;
    char apart[128]; /* so that two threads' meters share no cache line */
} slope_meter;

/* Adds to the tilts and gains of the faces in one slice. Slices may be done at the same time. */
void slopes_add_slice(slope_meter *m, const slope_task *task, size_t index);

void slope_meter_free(slope_meter *m);
