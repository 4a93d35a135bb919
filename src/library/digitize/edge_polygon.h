/* The polygon through the middles of a contour's pixel edges. Those of one page never touch. */
#pragma once

#include "digitize/contour.h"

/* Writes the polygon in half pixels from the page's corner, and returns the number of vertices.
 * `vertices` must hold twice as many as there are corners. */
size_t edge_polygon(contour c, mlp_pixel *vertices);
