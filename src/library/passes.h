/* From an open page and a request to a finished result. */
#pragma once

#include "columns/request.h"

/* `r` is zeroed. */
bool passes_measure_page(page *p, const request *asked, mlp_result *r, mlp_error *error);
