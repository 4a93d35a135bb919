/*
 * Which object each birth (see tracer.h) belongs to, so that a later pass over the same pixels can
 * know an object from its first row on.
 *
 * Where two chains join, the later birth points to the earlier. When a hole closes, its first birth
 * points to some chain of the object around it. What points to itself began an outline.
 */
#pragma once

#include "base/array.h"
#include "mlp/mlp.h"

/* A zeroed one is ready. */
typedef struct ancestry {
    ARRAY(uint32_t) links; /* for each birth; once resolved, its object's number */
    ARRAY(bool) is_of_hole;
    uint32_t objects;
} ancestry;

static inline bool ancestry_reserve(ancestry *a, size_t births) {
    return array_reserve(&a->links, births) && array_reserve(&a->is_of_hole, births);
}

static inline void ancestry_add_birth(ancestry *a) {
    a->is_of_hole.items[a->links.count] = false;
    a->links.items[a->links.count] = (uint32_t)a->links.count;
    a->links.count++;
}

/* Once all contours have closed. Objects are numbered from 1, in the order of their births. */
void ancestry_resolve(ancestry *a);

void ancestry_free(ancestry *a);
