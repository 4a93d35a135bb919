/* Lists with commas, as users write them. */
#pragma once

#include <stdbool.h>

/* A stretch of a longer text. */
typedef struct word {
    const char *start;
    int size;
} word;

/* The next item, without the spaces around it. Returns false after the last, and for a NULL list.
 */
bool list_next(const char **cursor, word *item);
