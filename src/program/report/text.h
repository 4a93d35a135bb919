/* A growing piece of text. Running out of memory is remembered, to be checked once at the end.
 * It starts as zeros. */
#pragma once

#include <stdarg.h>
#include <string.h>

#include "base/array.h"
#include "mlp/mlp.h"

typedef struct text {
    ARRAY(char) bytes;
    bool has_failed;
} text;

/* Returns a place for up to `size` bytes, or NULL if memory ran out. */
static inline char *text_reserve(text *t, size_t size) {
    if (array_reserve(&t->bytes, t->bytes.count + size + 1))
        return t->bytes.items + t->bytes.count;
    t->has_failed = true;
    return NULL;
}

static inline void text_add_bytes(text *t, const void *bytes, size_t size) {
    char *scratch = text_reserve(t, size);
    if (scratch && size) {
        memcpy(scratch, bytes, size);
        t->bytes.count += size;
    }
}

static inline void text_add(text *t, const char *string) {
    text_add_bytes(t, string, strlen(string));
}

__attribute__((format(printf, 2, 3))) void text_format(text *t, const char *format, ...);
__attribute__((format(printf, 2, 0))) void text_format_list(text *t, const char *format,
                                                            va_list arguments);
void text_add_count(text *t, uint64_t count);

/* Six decimals, or as many as make six significant digits. */
void text_add_real(text *t, double value);

/* Adds the fewest digits that read back to the same double. */
void text_add_exact(text *t, double value);

/* The text so far, until it next changes; empty after a failure. */
const char *text_string(text *t);

/* Leaves it empty. */
void text_free(text *t);
