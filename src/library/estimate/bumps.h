#pragma once

#include "digitize/contour.h"

/* A bump or dent has three pixel edges. */
enum { CRACKS_PER_BUMP = 3 };

/* The number of bumps and dents one pixel wide. Where one alone touches a side of the contour's
 * box, it does not count: the top of any round shape may be one pixel. */
size_t contour_bumps(contour c, mlp_box box);

/* The numbers of bumps and dents by their width in pixels, wherever they are. */
typedef struct u_turn_counts {
    int64_t one_wide, two_wide;
} u_turn_counts;

u_turn_counts contour_count_u_turns(contour c);
