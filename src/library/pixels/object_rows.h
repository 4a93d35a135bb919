/* Each row's runs with their objects' numbers, in a pass of its own that holds only two rows. */
#pragma once

#include "image/scan.h"
#include "meaning/selection.h"
#include "pixels/gap_closer.h"

/* The data from a measurement that lets a later pass number the same objects again. */
typedef struct object_key {
    int connectivity;
    bool fills_holes;
    double gap_width;
    open_objects open;       /* with a gap_width */
    union_find provisionals; /* of the contours that were measured */
} object_key;

void object_key_free(object_key *key);

typedef struct run_list {
    const mlp_run *items;
    size_t count;
} run_list;

typedef struct object_row {
    size_t page;
    int32_t z, y;
    run_list own;
    /* The objects' runs with their filled holes. They are in order of their starts, and may then
     * overlap. */
    run_list covered;
} object_row;

/* Receives every row in turn, from any thread. */
typedef struct object_row_visitor {
    bool (*row)(void *context, const object_row *row, mlp_error *error);
    void *context;
    const bool *is_wanted; /* by number */
} object_row_visitor;

bool object_rows_scan(page *p, const selection *chosen, const object_key *key,
                      const object_row_visitor *visitor, mlp_error *error);
