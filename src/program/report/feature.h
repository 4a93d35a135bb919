/* An object as a GeoJSON feature. */
#pragma once

#include "base/polygon_kind.h"
#include "report/text.h"

/* Writes a feature up to its properties, which follow as a JSON object. */
void feature_begin(text *out, const mlp_object *o, polygon_kind kind);
#define FEATURE_END "}"

/* Returns whether any ring shrinks to a point or a line somewhere, which GIS programs take for
 * invalid. */
bool feature_is_degenerate(const mlp_object *o, polygon_kind kind);
