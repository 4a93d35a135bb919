/* Adds measured contours up to objects. It follows the tracer's events in their order, so sums
 * round the same way however the contours were spread over threads. */
#pragma once

#include "digitize/jordan.h"
#include "digitize/tracer.h"
#include "measure/result.h"

typedef struct hole_tally {
    moments moments;
    uint32_t holes;
    kept_contour *first_kept, *last_kept;
    double perimeter, lengths[MLP_MAX_LEVELS];
} hole_tally;

typedef struct collector {
    const mlp_options *options;
    mlp_result *result;
    ARRAY(hole_tally) tallies;
    turn_set pinches;
    corner_store corners;
    ARRAY(mlp_pixel) vertices;
} collector;

/* `measured` has figures for each of the batch's events, and is used up. */
bool collector_add(collector *c, const trace_batch *batch, void *measured, mlp_error *error);
void collector_free(collector *c);
