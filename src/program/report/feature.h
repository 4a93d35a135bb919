/* An object as a GeoJSON feature. */
#pragma once

#include "base/polygon_kind.h"
#include "report/text.h"

/* All up to the properties, which follow as a JSON object. */
void feature_begin(text *out, const mlp_object *o, polygon_kind kind);
#define FEATURE_END "}"

/* Whether any ring shrinks to a point or a line somewhere, which GIS programs take for invalid. */
bool feature_is_degenerate(const mlp_object *o, polygon_kind kind);
