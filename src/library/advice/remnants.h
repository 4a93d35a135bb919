/* Notices what other programs leave in a mask: an empty frame, and grey pixels on the edges. */
#pragma once

#include "advice/drawing.h"

/* The numbers of objects at the image border, and one pixel from it. It starts as zeros. */
typedef struct frame_evidence {
    uint64_t at_border, one_pixel_in;
} frame_evidence;

static inline void frame_evidence_add_object(frame_evidence *e, int32_t distance_to_border) {
    e->at_border += distance_to_border == 0;
    e->one_pixel_in += distance_to_border == 1;
}

void frame_advise(const reading *r, const frame_evidence *e, notes *messages);

/* The labels of the objects. It starts as zeros. */
typedef struct speck_evidence {
    struct label_count {
        uint64_t label;
        int count; /* up to 2 */
    } all, large;
} speck_evidence;

void speck_evidence_add_object(speck_evidence *e, const object_sketch *o);
void specks_advise(const reading *r, const speck_evidence *e, notes *messages);
