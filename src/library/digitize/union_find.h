/*
 * Which object each provisional label (see tracer.h) belongs to, so that a later pass over the same
 * pixels can know an object from its first row on.
 *
 * Where two chains join, the later provisional label points to the earlier. When a hole closes, its
 * first provisional label points to some chain of the object around it. What points to itself began
 * an outline.
 */
#pragma once

#include "base/array.h"
#include "mlp/mlp.h"

/* This struct starts as zeros. */
typedef struct union_find {
    ARRAY(uint32_t) links; /* for each provisional label; once resolved, its object's number */
    ARRAY(bool) is_of_hole;
    uint32_t objects;
} union_find;

static inline bool union_find_reserve(union_find *sets, size_t provisionals) {
    return array_reserve(&sets->links, provisionals) &&
           array_reserve(&sets->is_of_hole, provisionals);
}

static inline void union_find_add(union_find *sets) {
    sets->is_of_hole.items[sets->links.count] = false;
    sets->links.items[sets->links.count] = (uint32_t)sets->links.count;
    sets->links.count++;
}

/* Numbers the objects from 1, in the order of their provisional labels. All contours must have
 * closed. */
void union_find_resolve(union_find *sets);

void union_find_free(union_find *sets);
