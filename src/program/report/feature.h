/* An object as a GeoJSON feature. */
#pragma once

#include "report/text.h"

/* All up to its properties, which are followed by FEATURE_END. */
void feature_begin(text *out, const mlp_object *o);

#define FEATURE_END "}"
