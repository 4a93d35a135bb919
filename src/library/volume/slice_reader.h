/* Reads the slices of a volume side by side, into runs. */
#pragma once

#include "meaning/value_stats.h"
#include "measure/result.h"
#include "volume/stage_progress.h"

typedef struct slice_reader {
    const mlp_image *image;
    const page *first;        /* that the others must be like */
    mlp_result *result;       /* with its selection and its voxels' slices; those get the runs */
    value_stats *value_stats; /* if not NULL, it is taken too, and the selection is only a guess */

    bool has_given_up; /* on a poor guess */
    size_t busiest;    /* the page with the most runs */
} slice_reader;

bool slice_reader_run(slice_reader *r, const stage_progress *stage, mlp_error *error);

/* The rows of all its slices in turn. */
row_source slice_reader_rows(slice_reader *r);
