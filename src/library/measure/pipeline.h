/*
 * One pass over a page. In each round of the scan, four stages run side by side:
 *
 *     decode band n   |   trace band n - 1   |   measure what closed in n - 2   |   collect n - 3
 *
 * Tracing and collecting are serial and cheap. Measuring is shared out by contour, so the holes of
 * one giant object keep every core busy too.
 */
#pragma once

#include "measure/scratch.h"

/* Replaces the result's objects, and the evidence of any earlier pass. */
bool pipeline_run(scratch *s, pass kind, mlp_error *error);
