/* The length of a contour's MLP, where its vertices are not wanted. */
#pragma once

#include "digitize/contour.h"
#include "rch/funnel.h"

/* Each with room for the contour's corners and one more. */
typedef struct staircase_scratch {
    mlp_pixel *corners, *path;
    funnel_link *chains;
} staircase_scratch;

/* With grid steps of the size `pixel`. */
double coarse_length(contour c, mlp_point pixel, const staircase_scratch *scratch);
