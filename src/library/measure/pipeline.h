/*
 * From rows of spans to objects. In each round of a page's scan, four stages run side by side:
 *
 *     decode band n   |   trace band n - 1   |   measure what closed in n - 2   |   collect n - 3
 *
 * Tracing and collecting are serial and cheap. Measuring is shared out by contour, so the holes of
 * one giant object keep every core busy too.
 */
#pragma once

#include "measure/scratch.h"

typedef struct pipeline pipeline;

/* The objects go to s->result, which must be empty. If `lines` is not NULL, the contours that may
 * be enlarged are added to it. Returns NULL if memory ran out. */
pipeline *pipeline_new(scratch *s, line_histogram *lines);

/* Returns the place for the next row's spans, or NULL if memory ran out. */
span *pipeline_row_buffer(pipeline *p, size_t capacity);

/* `spans` must come from pipeline_row_buffer(). */
bool pipeline_add_row(pipeline *p, int32_t y, const span *spans, size_t count, mlp_error *error);

/* Moves each stage's contours on to the next stage, and counts the jobs of the new round. */
bool pipeline_advance(pipeline *p, size_t *jobs, mlp_error *error);
void pipeline_run_job(pipeline *p, size_t job, int worker);

/* Numbers the objects, and settles their contacts. With `drops_enclosed`, the objects within filled
 * holes are left out, and *filling says which they were until the pipeline is freed. */
bool pipeline_finish(pipeline *p, bool drops_enclosed, const nesting **filling, mlp_error *error);

void pipeline_free(pipeline *p);
