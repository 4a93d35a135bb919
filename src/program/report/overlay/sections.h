/* Three planes through a volume, at right angles, each where it meets the most of the objects. */
#pragma once

#include "report/overlay/overlay.h"

/* Across z, across x with z to the right, and across y with z down. */
enum { SECTION_XY, SECTION_ZY, SECTION_XZ, SECTIONS };

typedef struct section {
    int32_t width, height;
    mlp_point pixel;
    uint32_t *numbers; /* of the objects */
    float *greys;      /* of the underlay, if there is one */
} section;

typedef struct volume_sections {
    int32_t sides[3], at[3]; /* x, y and z */
    section sections[SECTIONS];
} volume_sections;

/* Free them after a failure too. */
bool volume_sections_take(volume_sections *v, const overlay *o, mlp_error *error);
void volume_sections_free(volume_sections *v);
