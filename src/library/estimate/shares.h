/* How a contour's estimated length is shared out among the pixel edges that it runs along. The
 * pixel edges of one edge of the contour all get the same, so there is a share for each of those.
 */
#pragma once

#include "digitize/contour.h"

/* Weighs each edge, whole, by its projection on the MLP where that passes it. */
void shares_weigh(contour c, const mlp_pixel *corners, mlp_polygon mlp, mlp_point pixel,
                  double *weights);

/* Turns weights into the length that each pixel edge stands for, and returns how much of the
 * perimeter lies on the frame. */
double shares_settle(contour c, double perimeter, mlp_box frame, double *shares);
