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

/* What a pass learns of the page as a whole. A zeroed one has seen nothing. */
typedef struct page_signs {
    evidence evidence;
    line_census lines;
    noise_signs noise;
    bool is_measured;
} page_signs;

/* With a census to take, it also guesses result->selection, and gives up measuring if the guess
 * looks poor; signs->is_measured tells. Otherwise it measures with the selection that is there. */
bool pipeline_run(page *p, const mlp_options *options, census *to_take, mlp_result *result,
                  page_signs *signs, mlp_error *error);
void page_signs_free(page_signs *signs);
