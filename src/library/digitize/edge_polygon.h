/* The polygon through the middles of a contour's pixel edges. Those of one page never touch. */
#pragma once

#include "digitize/contour.h"

/* In half pixels from the page's corner. `vertices` has capacity for twice as many as there are
 * corners. Returns their number. */
size_t edge_polygon(contour c, mlp_pixel *vertices);
