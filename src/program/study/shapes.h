/* Shapes of known length, scaled to fit a circle of diameter 1 around the origin. */
#pragma once

#include "base/array.h"
#include "base/error.h"

typedef struct shape {
    const char *name;
    double length; /* of a solid, its area */
    bool is_solid;
    double sides[3]; /* of a solid that is a box; else it is a ball */
    /* A smooth shape is a curve over t from 0 to 2 pi; any other has corners. */
    mlp_point (*curve)(double t);
    ARRAY(mlp_point) corners;
    double hole_scale; /* if not 0, a copy this much smaller is a hole */
} shape;

#define SHAPE_NAMES "disc, ellipse, square, hexagon, flower, ring, ball, box"

/* Leaves s->name NULL if there is no such shape. */
bool shape_named(shape *s, const char *name, mlp_error *error);

/* Refuses a polygon that is not simple. */
bool shape_from_polygon(shape *s, const char *name, const mlp_point *points, size_t count,
                        mlp_error *error);

void shape_free(shape *s);
