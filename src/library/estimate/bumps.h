#pragma once

#include "digitize/contour.h"

/* A bump or dent has three pixel edges. */
enum { CRACKS_PER_BUMP = 3 };

/* The number of bumps and dents one pixel wide. Where one alone touches a side of the contour's
 * box, it does not count: the top of any round shape may be one pixel. */
size_t contour_bumps(contour c, mlp_box box);
