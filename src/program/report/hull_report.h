/* A relative convex hull, as text and as a picture. */
#pragma once

#include "report/canvas.h"
#include "report/row.h"

typedef ARRAY(mlp_point) point_list;

void hull_report(const mlp_hull *hull, report_format format, text *out);

bool hull_draw(const point_list *inner, const point_list *outer, const mlp_hull *hull,
               picture_format format, text *file, mlp_error *error);
