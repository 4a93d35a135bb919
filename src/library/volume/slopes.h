/*
 * The surface's slope at each face, from the MLPs of the slices.
 *
 * A face lies on two contours, in the slices along the two axes that run within it. The MLP edge
 * that passes it in each gives one slope. Where the MLP has a vertex at the face, the slope is that
 * of the mean of the two edges, and an edge that turns back counts as its mirror image.
 */
#pragma once

#include "volume/slice_contours.h"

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

/* Adds to the tilts and the gains of the faces along a contour. */
contour_visitor slopes_add_contour;
