#include "base/array.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_BYTES = 2048 };

bool array_grow(void *items_pointer, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = MAX(wanted + 1, MAX(2 * *capacity, FIRST_BYTES / item_size + 1));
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
