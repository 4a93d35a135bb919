/*
 * Statistics of an MLP that tell noise from real detail.
 *
 * An inflection is an edge whose two ends turn opposite ways. Noise makes many inflections of a
 * pixel or two, and real detail makes fewer, longer and sharper ones.
 */
#pragma once

#include "estimate/sides.h"

/* This struct starts as zeros. */
typedef struct texture {
    /* The numbers of inflections of length 1, of length root 2, up to root 10, up to root 80, and
     * longer. */
    int64_t unit, diagonal, brief, medium, very_long;
    double sharpness; /* the sum of the products of an inflection's two turns */
    double bending;   /* the sum of the squared turns at all vertices */
} texture;

/* Adds the vertices of the block that is loaded. */
void texture_add_block(texture *t, const side_block *b);

static inline int64_t texture_short_inflections(const texture *t) {
    return t->unit + t->diagonal + t->brief;
}

static inline int64_t texture_inflections(const texture *t) {
    return texture_short_inflections(t) + t->medium + t->very_long;
}
