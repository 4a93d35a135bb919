/*
 * The objects of one page.
 *
 * Objects finish in no useful order, and none can be numbered before all that began above it have
 * finished. So their records go to a spool as they come, and only a small index stays in memory.
 */
#pragma once

#include "advice/named_values.h"
#include "advice/notes.h"
#include "base/arena.h"
#include "base/spool.h"
#include "digitize/nesting.h"
#include "estimate/enlargement.h"
#include "image/image.h"
#include "meaning/selection.h"
#include "measure/measurements.h"
#include "measure/reduced_mask.h"
#include "pixels/intensity_meter.h"
#include "pixels/voxels.h"

/* In the spool, the object's measurements follow. */
typedef struct object_record {
    uint64_t label, provisional;
} object_record;

/* An object, a label or the page. */
typedef struct region {
    uint64_t number; /* of its first object */
    uint64_t label, objects, neighbours;
    double contact_length;
    const measurements *measurements;
    const intensity_sums *intensities; /* for each channel, with NEED_INTENSITY */
} region;

/* Two objects that touch, by their numbers, and the length between them as each has it. */
typedef struct contact {
    uint32_t numbers[2];
    uint64_t labels[2];
    double lengths[2];
} contact;

typedef struct contact_total {
    double length;
    uint32_t neighbours;
} contact_total;

struct mlp_result {
    mlp_summary summary;
    pixel_size pixel;
    notes notes;
    mlp_box frame;
    int32_t border_margin;
    size_t page;
    page_place place;
    pixel_kind label_kind;
    plan plan;
    source_grid grid; /* that the whole image was enlarged from */
    int32_t depth;    /* of a volume */
    intensity_table intensities;

    /* For later calls: mlp_series_add, mlp_image_preview and mlp_result_runs. */
    named_values named;
    reduced_mask reduced;
    selection selection;
    label_list listed; /* that the selection points to */
    int threads;
    bool keeps_key; /* whether `key` is filled in, or for a volume, `voxels` */
    object_key key;
    voxels voxels;

    spool records;
    arena polygons;
    /* A bit for each provisional label that began an object, dropped or not. */
    ARRAY(uint64_t) is_object;
    ARRAY(uint32_t) objects_before; /* for each word of those bits */
    size_t numbers;                 /* how many of those bits are set */
    /* Each record's provisional label. After numbering: the records, in the objects' order. */
    ARRAY(uint32_t) index;

    ARRAY(contact) contacts;
    contact_total *contact_totals; /* by number; NULL if nothing touches */
    ARRAY(region) labels;
    region whole;
    double largest_change; /* that smoothing made to an object's perimeter, as a fraction */
    bool shows_whole;      /* it passes the conditions */
};

static inline mlp_point result_pixel(const mlp_result *r) {
    return (mlp_point){r->pixel.width, r->pixel.height};
}

/* Starts a result whose pixel size is already set. For a volume, `p` is the first slice. */
void result_begin(mlp_result *r, const mlp_options *options, const plan *work, const page *p);

/* Takes a number for an object that a filter has dropped. */
bool result_skip_object(mlp_result *r, uint32_t provisional, mlp_error *error);
bool result_add_object(mlp_result *r, object_record record, const measurements *sum,
                       mlp_error *error);

/* Puts the objects in order, leaving out those that `filling`, if given, found enclosed. */
bool result_number_objects(mlp_result *r, const nesting *filling, mlp_error *error);
uint32_t result_number_of(const mlp_result *r, uint32_t provisional);

/* Forgets all objects. */
void result_clear(mlp_result *r);

/* Reads the objects of a numbered result. Each thread needs its own reader, which starts as zeros.
 */
typedef struct object_reader {
    spool_cache *records, *intensities;
} object_reader;

/* The object's measurements last until the next call. */
bool object_reader_get(object_reader *reader, const mlp_result *r, size_t index, region *object,
                       mlp_error *error);
void object_reader_free(object_reader *reader);

/* Returns a flag for each object number, which is true if the object has a row. The caller frees
 * the array. Returns NULL after a failure. */
bool *result_list_kept(const mlp_result *r, mlp_error *error);

/* The least number of pixels between a box and the border of the page. */
static inline int32_t distance_to_border(mlp_box box, mlp_box frame) {
    return MIN(MIN(box.x, box.y),
               MIN(frame.width - box.x - box.width, frame.height - box.y - box.height));
}

static inline bool result_touches_border(const mlp_result *r, const measurements *values) {
    if (distance_to_border(values->box, r->frame) <= r->border_margin)
        return true;
    if (!r->plan.is_volume)
        return false;
    const solid_measurements solid = values->extra->solid;
    return MIN(solid.z, r->depth - solid.z - solid.depth) <= r->border_margin;
}
