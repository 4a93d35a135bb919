/* Rows of spans go in, and come out some rows later with their gaps closed (see gap_claims.h).
 * Their labels are then the objects' numbers, so that objects which now touch stay apart. */
#pragma once

#include "pixels/numbering.h"

/* The objects before their gaps are closed. */
typedef struct open_objects {
    union_find provisionals;
    bool *is_enclosed; /* by number, those that filling a hole swallows; or NULL */
    uint64_t *labels;  /* by number; filled in as the rows go by, unless it is NULL */
} open_objects;

typedef struct gap_closer gap_closer;

/* Returns NULL if memory ran out. */
gap_closer *gap_closer_new(const open_objects *objects, double width, int connectivity,
                           mlp_box frame, int workers);

bool gap_closer_add_row(gap_closer *g, const span *spans, size_t count, mlp_error *error);

/* Takes the next row that is ready, if any. It lasts until the next call. Take all of them before
 * adding another. */
bool gap_closer_take_row(gap_closer *g, int32_t *y, const span **spans, size_t *count);

void gap_closer_free(gap_closer *g);
