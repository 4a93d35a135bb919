/* The state of one measurement that its result does not need afterwards. */
#pragma once

#include "advice/advice.h"
#include "measure/result.h"

/* A page or a volume is read again when one pass overturns what that pass assumed. */
typedef enum pass {
    PASS_GUESS,      /* gathers value statistics, and measures with a guess at the background */
    PASS_SELECTED,   /* measures with the background that the statistics gave */
    PASS_CLOSE_GAPS, /* measures the objects grown across their gaps */
    PASS_SOURCE_GRID /* estimates on the grid that the mask was enlarged from */
} pass;

typedef struct scratch {
    const mlp_image *image;
    page *page; /* of a volume, its first slice */
    const mlp_options *options;
    mlp_result *result;

    /* From PASS_GUESS. */
    value_stats values;
    bool has_given_up;   /* the guess looked poor, so the pass measured nothing */
    size_t busiest_page; /* the one with the most runs */
    interpretation interpretation;

    /* From the latest pass. */
    evidence evidence;
    line_histogram lines;
} scratch;
