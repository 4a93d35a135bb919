#include "base/array.h"

#include <stdint.h>
#include <string.h>

/* An array starts small enough for malloc's quickest lists, and soon leaves those sizes behind. */
enum { FIRST_BYTES = 256, SMALL_BYTES = 1 << 14 };

bool array_grow(void *items_pointer, size_t *capacity, size_t wanted, size_t item_size) {
    size_t factor = *capacity * item_size < SMALL_BYTES ? 8 : 2;
    size_t grown = MAX(wanted + 1, MAX(factor * *capacity, FIRST_BYTES / item_size + 1));
    if (MAX(wanted, grown) > PTRDIFF_MAX / item_size)
        return false;
    void *items;
    memcpy(&items, items_pointer, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items)
        return false;
    memcpy(items_pointer, &items, sizeof items);
    *capacity = grown;
    return true;
}
