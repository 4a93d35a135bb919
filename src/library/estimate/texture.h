/* What an MLP shows of roughness and noise. An inflection is an edge whose two ends turn opposite
 * ways. Noise makes many of a pixel or two, and real detail makes fewer, longer and sharper ones.
 */
#pragma once

#include "estimate/sides.h"

/* In pixels. Textures add up, field by field. */
typedef struct texture {
    double unit, diagonal, brief,
        longer;       /* inflections of length 1, root 2, up to root 10, and more */
    double sharpness; /* the sum of the products of their two turns */
    double length;
} texture;

/* Of an MLP that is `length` pixels long. */
texture texture_of(side_block *mlp, double length);

static inline double texture_wiggles(const texture *t) {
    return t->unit + t->diagonal + t->brief;
}
