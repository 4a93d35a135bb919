/* The objects of a result, one after the other. */
#pragma once

#include "base/array.h"
#include "base/error.h"

typedef bool object_visitor(void *context, const mlp_object *object, mlp_error *error);

/* Shows the visitor every object in order, until it fails. */
bool for_each_object(const mlp_result *result, object_visitor *visit, void *context,
                     mlp_error *error);

/* The page's total of "perimeter" or "mlp_length" at grid step 2^level. */
double total_at_level(const mlp_result *result, const char *name, int level);

static inline bool result_is_volume(const mlp_result *result) {
    return mlp_result_summary(result)->pixel_depth > 0;
}

/* A column of all the objects, for the caller to free; NULL after a failure. */
double *column_of_objects(const mlp_result *result, const char *name, mlp_error *error);
