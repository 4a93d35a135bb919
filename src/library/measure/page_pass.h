/* One pass over a page. It turns each row's runs into the spans of objects, and gives those to the
 * pipeline. On the way it gathers what needs the rows: the statistics that decide the background,
 * the preview, and the evidence for advice. */
#pragma once

#include "measure/scratch.h"

/* Replaces the result's objects, and the evidence of any earlier pass. */
bool page_pass_run(scratch *s, pass kind, mlp_error *error);
