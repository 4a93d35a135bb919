/* Three planes through a volume, at right angles, each where it meets the most of the objects. */
#pragma once

#include "report/overlay/overlay.h"

/* Across z, across x with z to the right, and across y with z down. */
enum { CUT_XY, CUT_ZY, CUT_XZ, CUTS };

typedef struct cut {
    int32_t width, height;
    mlp_point pixel;
    uint32_t *numbers; /* of the objects */
    float *tones;      /* of the underlay, if there is one */
} cut;

typedef struct volume_cuts {
    int32_t sides[3], at[3]; /* x, y and z */
    cut cuts[CUTS];
} volume_cuts;

/* Free them after a failure too. */
bool volume_cuts_take(volume_cuts *v, const overlay *o, mlp_error *error);
void volume_cuts_free(volume_cuts *v);
