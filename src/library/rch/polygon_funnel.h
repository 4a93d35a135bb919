#pragma once

#include "rch/polygon_cavities.h"

/* As polygon_cavity_path, by the funnel method, in O(n log n). Returns false if memory ran out. */
bool polygon_funnel_path(const ring *inner, const ring *outer, hull_corners *path);
