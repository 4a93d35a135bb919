/* The labels that --select names, such as 2,5-9,0xff0000. */
#pragma once

#include "base/array.h"
#include "base/error.h"
#include "image/pixel_format.h"

typedef struct label_range {
    mlp_value first, last; /* both colours, or neither */
    mlp_value as_written;  /* the first, before it was rounded */
    bool is_seen;          /* for the owner's use */
} label_range;

/* Sorted, disjoint ranges, with the colours last. The list starts as zeros; free(list.items)
 * releases it. */
typedef ARRAY(label_range) label_list;

/* Reals are rounded as the format stores them, unless that is NULL. */
bool label_list_parse(label_list *list, const char *text, const pixel_format *f, mlp_error *error);
/* Adds a range that lies beyond all the others. Returns false if memory ran out. */
bool label_list_add(label_list *list, mlp_value first, mlp_value last, const pixel_format *f);

/* The range that holds a value or a colour, or NULL. */
label_range *label_list_find(const label_list *list, mlp_value label);

/* Finds the ranges that hold a pixel's stored value and its colour. Returns true if there is
 * either. */
bool label_list_find_code(const label_list *list, const pixel_format *f, uint64_t code,
                          label_range *found[2]);
