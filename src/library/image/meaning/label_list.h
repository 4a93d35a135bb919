/* The labels that --select names, such as 2,5-9,0xff0000. */
#pragma once

#include "base/array.h"
#include "base/error.h"
#include "image/pixel_format.h"

typedef struct label_range {
    mlp_value first, last;
} label_range;

/* In order, and apart. A zeroed list is empty; free(list.items) releases it. */
typedef ARRAY(label_range) label_list;

/* Reals are rounded as the format stores them, unless that is NULL. */
bool label_list_parse(label_list *list, const char *text, const pixel_format *f, mlp_error *error);
bool label_list_holds(const label_list *list, mlp_value label);
