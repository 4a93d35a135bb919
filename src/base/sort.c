#include "base/sort.h"

#include <string.h>

enum { MOST_BY_INSERTION = 64 };

static void sort_by_insertion(keyed *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        keyed item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

static void sort_by_byte(const keyed *from, keyed *to, size_t count, int shift) {
    size_t starts[257] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].key >> shift & 255) + 1]++;
    for (size_t byte = 1; byte < 256; byte++)
        starts[byte] += starts[byte - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[from[i].key >> shift & 255]++] = from[i];
}

bool sort_by_key(keyed_list *list) {
    size_t count = list->count;
    if (count <= MOST_BY_INSERTION) {
        sort_by_insertion(list->items, count);
        return true;
    }
    if (!array_reserve(list, 2 * count))
        return false;
    keyed *from = list->items, *to = from + count;
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++)
        differing |= from[i].key ^ from[0].key;
    for (int shift = 0; shift < 64; shift += 8) {
        if (differing >> shift & 255) {
            sort_by_byte(from, to, count, shift);
            keyed *sorted = to;
            to = from;
            from = sorted;
        }
    }
    if (from != list->items)
        memcpy(list->items, from, count * sizeof *from);
    return true;
}
