/* Finds the name that a mistyped word was most likely meant to be. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct spelling {
    const char *word;
    size_t size;         /* of the word, which need not end in a NUL */
    const char *nearest; /* NULL until a name has been tried */
    size_t distance;
} spelling;

void spelling_try(spelling *s, const char *name);

/* Returns whether the word could be the nearest name, mistyped or cut short. */
bool spelling_is_slip(const spelling *s);
