/* What a caller asks for: the options, and the work and the conditions that follow from them. */
#pragma once

#include "columns/conditions.h"

typedef struct request {
    mlp_options options; /* with every default filled in */
    conditions where;
    plan plan;
} request;

/* Reads the options of a program built against any release. `given` and `mask` may be NULL. */
bool request_read(request *r, const mlp_options *given, const mlp_image *mask, mlp_error *error);

/* Returns whether a plan does the work that a column needs. */
bool plan_serves(const plan *p, const column *c);
