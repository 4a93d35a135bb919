/* Decides where an overlay shows the smoothed curve: only where it can be told from the MLP. */
#pragma once

#include "report/overlay/overlay.h"

bool smoothed_curve_is_visible(const view *v, const mlp_contour *c);

/* Sets *has_curves to whether any contour of the overlay has a visible curve. The sections of a
 * volume have none. */
bool overlay_has_smoothed_curves(const overlay *o, bool *has_curves, mlp_error *error);
