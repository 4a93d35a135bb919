/* Exact predicates on points with double coordinates. */
#pragma once

#include <math.h>

#include "mlp/mlp.h"

/* Within these magnitudes no product, nor its rounding error, overflows or underflows. */
#define COORDINATE_MIN 1e-100
#define COORDINATE_MAX 1e100

int cross_sign_exact(mlp_point a, mlp_point b, mlp_point c, mlp_point d);

/* The sign of (b - a) x (d - c). Rounding moves the plain result by less than 2^-51 of the two
 * products' sizes, so only a result that close to zero needs the slow path. */
static inline int cross_sign(mlp_point a, mlp_point b, mlp_point c, mlp_point d) {
    double left = (b.x - a.x) * (d.y - c.y), right = (b.y - a.y) * (d.x - c.x);
    double cross = left - right, error_bound = 0x1p-51 * (fabs(left) + fabs(right));
    if (fabs(cross) > error_bound)
        return cross > 0 ? 1 : -1;
    return error_bound == 0 ? 0 : cross_sign_exact(a, b, c, d);
}

/* Positive if a, b, c turn counterclockwise where y runs up. */
static inline int orientation(mlp_point a, mlp_point b, mlp_point c) {
    return cross_sign(a, b, a, c);
}

static inline bool point_equal(mlp_point a, mlp_point b) {
    return a.x == b.x && a.y == b.y;
}

/* Compares two points by x, and then by y. */
static inline bool point_before(mlp_point a, mlp_point b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* Returns whether the boxes spanned by a, b and by c, d share a point. */
static inline bool spans_meet(mlp_point a, mlp_point b, mlp_point c, mlp_point d) {
    return !((a.x < c.x && a.x < d.x && b.x < c.x && b.x < d.x) ||
             (a.x > c.x && a.x > d.x && b.x > c.x && b.x > d.x) ||
             (a.y < c.y && a.y < d.y && b.y < c.y && b.y < d.y) ||
             (a.y > c.y && a.y > d.y && b.y > c.y && b.y > d.y));
}

typedef enum { SEGMENTS_APART, SEGMENTS_TOUCH, SEGMENTS_CROSS } segment_contact;

segment_contact segments_contact(mlp_point a, mlp_point b, mlp_point c, mlp_point d);
