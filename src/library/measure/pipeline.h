/*
 * One pass over a page. In each round of the scan, four stages run side by side:
 *
 *     decode band n   |   trace band n - 1   |   measure what closed in n - 2   |   collect n - 3
 *
 * Tracing and collecting are serial and cheap. Measuring is shared out by contour, so the holes of
 * one giant object keep every core busy too.
 */
#pragma once

#include "advice/advice.h"
#include "measure/result.h"

/* What a pass is to do besides measuring with the result's selection and grid. */
typedef struct pass {
    /* If not NULL, it takes these statistics, guesses the selection, and gives up measuring if the
     * guess looks poor. */
    value_stats *value_stats;
} pass;

/* What a pass learns of the page as a whole. A zeroed one has seen nothing. */
typedef struct pass_evidence {
    bool is_measured;
    evidence evidence;
    line_histogram lines;
} pass_evidence;

bool pipeline_run(page *p, const mlp_options *options, pass what, mlp_result *result,
                  pass_evidence *found, mlp_error *error);

void pass_evidence_free(pass_evidence *found);
