/* A stable sort by 64-bit keys, in linear time. */
#pragma once

#include <stdint.h>

#include "base/array.h"

typedef struct keyed {
    uint64_t key, value;
} keyed;

/* The list starts as zeros; free(list.items) releases it. */
typedef ARRAY(keyed) keyed_list;

/* Returns false if memory ran out. */
bool sort_by_key(keyed_list *list);
