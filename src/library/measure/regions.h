/* Objects added up, for each label or for the page. Sums are taken in the order of the objects. */
#pragma once

#include "measure/result.h"

bool regions_add_up_page(mlp_result *r, mlp_error *error);
bool regions_add_up_labels(mlp_result *r, mlp_error *error);
