/* Lists with commas, as users write them. */
#pragma once

#include <stdbool.h>
#include <string.h>

/* A stretch of a longer text. */
typedef struct word {
    const char *start;
    int size;
} word;

static inline bool word_is(word w, const char *name) {
    return *w.start == *name && strncmp(w.start, name, (size_t)w.size) == 0 && !name[w.size];
}

/* The next item, without the spaces around it. Returns false after the last, and for a NULL list.
 */
bool list_next(const char **cursor, word *item);
