#pragma once

#include "geometry/ring.h"
#include "rch/cavity.h"

typedef struct hull_corner {
    const ring *ring;
    uint32_t index;
} hull_corner;

typedef ARRAY(hull_corner) hull_corners;

/* The relative convex hull of two validated rings, by the cavity method. Starts at the inner
 * ring's first point; some corners may be collinear. Leaves the path empty if the work comes to
 * more than `budget` looks at a vertex. Returns false if memory ran out. */
bool polygon_cavity_path(const ring *inner, const ring *outer, uint64_t budget,
                         const mlp_hull_options *options, hull_corners *path);
