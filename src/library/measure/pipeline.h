/*
 * One pass over a page. In each round of the scan, four stages run side by side:
 *
 *     decode band n   |   trace band n - 1   |   measure what closed in n - 2   |   collect n - 3
 *
 * Tracing and collecting are serial and cheap. Measuring is shared out by contour, so the holes of
 * one giant object keep every core busy too.
 */
#pragma once

#include "image/meaning/interpret.h"
#include "measure/result.h"

/* With a census to take, it also guesses result->selection, and gives up measuring if the guess
 * looks poor; *is_measured tells. Otherwise it measures with the selection that is there. */
bool pipeline_run(page *p, const mlp_options *options, census *to_take, mlp_result *result,
                  coverage *covered, bool *is_measured, mlp_error *error);
