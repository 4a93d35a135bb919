/* The polygons of many pages, one after the other. Only the last function needs the GIL. */
#pragma once

#include "binding.h"

typedef enum { RINGS_NONE, RINGS_MLP, RINGS_INNER, RINGS_OUTER, RINGS_EDGE } ring_kind;

typedef struct rings {
    ring_kind kind;
    ARRAY(mlp_point) points;
    ARRAY(uint64_t) ring_ends, object_ends; /* counted in points, and in rings */
} rings;

void rings_ask_for(const rings *r, mlp_options *options);
bool rings_add(rings *r, const mlp_result *result, mlp_error *error);
void rings_free(rings *r);

/* The bytes of the three arrays. */
PyObject *rings_to_python(const rings *r);
