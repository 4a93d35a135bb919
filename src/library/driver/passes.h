/* From an open page and a request to a finished result. */
#pragma once

#include "columns/request.h"

/* `p` is a page of `image`, and `r` is zeroed. */
bool passes_measure_page(const mlp_image *image, page *p, const request *asked, mlp_result *r,
                         mlp_error *error);

bool passes_measure_volume(const mlp_image *image, size_t index, const request *asked,
                           mlp_result *r, mlp_error *error);
