/* Objects added up, for a whole page or for each label. */
#pragma once

#include "base/array.h"
#include "base/error.h"

typedef struct sums {
    mlp_value label;
    uint64_t objects, pixels, holes;
    double perimeter, mlp_outline, mlp_length[MLP_MAX_LEVELS];
} sums;

typedef ARRAY(sums) sums_list;

typedef bool object_visitor(void *context, const mlp_object *object, mlp_error *error);

/* Shows the visitor every object in order, until it fails. */
bool for_each_object(const mlp_result *result, object_visitor *visit, void *context,
                     mlp_error *error);

bool sum_page(const mlp_result *result, sums *total, mlp_error *error);

/* Fills an empty list in order of label. Free it after a failure too. */
bool sum_labels(const mlp_result *result, sums_list *list, mlp_error *error);
