/* What is done with the pixels of a result's objects, once they are numbered. */
#pragma once

#include "measure/result.h"

/* Shows the visitor the rows of the objects that a result has. */
typedef bool object_scan(const mlp_result *r, void *source, const object_row_visitor *visitor,
                         mlp_error *error);

/* That of a page, which is the `source`; and of a volume, which needs none. */
object_scan scan_objects_of_page, scan_objects_of_volume;

/* Fills r->intensities. */
bool object_pixels_measure_intensities(mlp_result *r, const mlp_image *mask,
                                       const mlp_options *options, object_scan *scan, void *source,
                                       mlp_error *error);

/* As mlp_result_runs. */
bool object_pixels_show_runs(const mlp_result *r, object_scan *scan, void *source,
                             mlp_run_visitor *visit, void *context, mlp_error *error);
