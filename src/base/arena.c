#include "base/arena.h"

#include <string.h>

#include "base/array.h"

enum { BLOCK_SIZE = 1 << 16 };

typedef struct arena_block {
    struct arena_block *older;
    size_t size;
    char bytes[];
} arena_block;

void *arena_allocate(arena *a, size_t size) {
    size = (size + sizeof(void *) - 1) / sizeof(void *) * sizeof(void *);
    if (!a->newest || a->used + size > a->newest->size) {
        size_t capacity = MAX(size, BLOCK_SIZE);
        arena_block *block = malloc(sizeof *block + capacity);
        if (!block)
            return NULL;
        *block = (arena_block){a->newest, capacity};
        *a = (arena){block, 0};
    }
    a->used += size;
    return a->newest->bytes + a->used - size;
}

void *arena_copy(arena *a, const void *bytes, size_t size) {
    void *copy = arena_allocate(a, size);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

void arena_adopt(arena *into, arena *from) {
    if (!from->newest)
        return;
    arena_block *oldest = from->newest;
    while (oldest->older)
        oldest = oldest->older;
    oldest->older = into->newest;
    *into = *from;
    *from = (arena){0};
}

void arena_free(arena *a) {
    while (a->newest) {
        arena_block *older = a->newest->older;
        free(a->newest);
        a->newest = older;
    }
}
