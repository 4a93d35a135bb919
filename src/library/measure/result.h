/*
 * The objects of one page.
 *
 * Objects finish in no useful order, and none can be numbered before all that began above it have
 * finished. So their records go to a spool as they come, and only a small index stays in memory.
 */
#pragma once

#include "base/arena.h"
#include "base/spool.h"
#include "digitize/nesting.h"
#include "image/calibration.h"
#include "image/meaning/selection.h"
#include "image/notes.h"
#include "measure/figures.h"

/* In the spool, the object's figures follow. */
typedef struct object_record {
    uint64_t label;
    double outline;
    uint32_t birth, holes;
} object_record;

struct mlp_result {
    mlp_summary summary;
    pixel_size pixel;
    notes notes;
    mlp_box frame;
    selection selection;
    pixel_kind label_kind;
    int threads;

    spool records;
    arena polygons;
    ARRAY(uint64_t) is_object;      /* a bit for each birth that began an object, dropped or not */
    ARRAY(uint32_t) objects_before; /* for each word of those bits */
    ARRAY(uint32_t) index; /* each record's birth; once finished, the records in order of birth */
};

/* Takes a number for an object that a filter has dropped. */
bool result_skip_object(mlp_result *r, uint32_t birth, mlp_error *error);
bool result_add_object(mlp_result *r, const object_record *record, const figures *sum,
                       mlp_error *error);

/* Puts the objects in order, leaving out those that `filling`, if given, found enclosed. */
bool result_finish(mlp_result *r, const nesting *filling, mlp_error *error);

/* Forgets all objects. */
void result_clear(mlp_result *r);

bool box_touches_frame(mlp_box box, mlp_box frame);
