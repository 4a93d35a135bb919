/* Many small allocations that are released together. A zeroed arena is empty. */
#pragma once

#include <stddef.h>

typedef struct arena {
    struct arena_block *newest;
    size_t used;
} arena;

/* Returns NULL if memory ran out. */
void *arena_allocate(arena *a, size_t size);
void *arena_copy(arena *a, const void *bytes, size_t size);

/* Moves all of `from` into `into`, leaving it empty. */
void arena_adopt(arena *into, arena *from);
void arena_free(arena *a);
