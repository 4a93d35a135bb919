/* The polygons of many pages, one after the other. Only the last function needs the GIL. */
#pragma once

#include "binding.h"

#include "base/polygon_kind.h"

typedef struct rings {
    bool is_wanted;
    polygon_kind kind;
    ARRAY(mlp_point) points;
    ARRAY(uint64_t) ring_ends, object_ends; /* counted in points, and in rings */
} rings;

/* `kind` is 0 for no rings, or 1 more than a polygon_kind. */
void rings_ask_for(rings *r, int kind, mlp_options *options);
bool rings_add(rings *r, const mlp_result *result, mlp_error *error);
void rings_free(rings *r);

/* The bytes of the three arrays. */
PyObject *rings_to_python(const rings *r);
