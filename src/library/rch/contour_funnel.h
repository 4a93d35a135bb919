#pragma once

#include "digitize/contour.h"
#include "rch/funnel.h"

/* Memory for one contour after another. It starts as zeros. */
typedef struct funnel_scratch {
    ARRAY(funnel_link) chains;
    ARRAY(uint32_t) back;
} funnel_scratch;

bool funnel_scratch_reserve(funnel_scratch *scratch, size_t corners);
void funnel_scratch_free(funnel_scratch *scratch);

/* Finds the MLP of a contour, in linear time, and writes its vertices so that they end just before
 * `end`. Returns where they start. Some may be collinear, and the last may be the first again.
 * `corners` has capacity for one more. */
mlp_pixel *contour_funnel_path(contour c, mlp_pixel *corners, const funnel_scratch *scratch,
                               mlp_pixel *end);
