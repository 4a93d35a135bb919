#include "digitize/nesting.h"

#include <string.h>

bool nesting_begin_row(nesting *n, size_t span_count) {
    size_t size = 2;
    while (size < 2 * span_count)
        size *= 2;
    if (!array_reserve(&n->latest, size))
        return false;
    n->latest.count = size;
    memset(n->latest.items, 0, size * sizeof *n->latest.items);
    return true;
}

const span *nesting_left_neighbour(nesting *n, const span *row, size_t index) {
    uint32_t *latest = n->latest.items;
    size_t mask = n->latest.count - 1, slot = code_hash(row[index].label) & mask;
    while (latest[slot] && row[latest[slot] - 1].label != row[index].label)
        slot = (slot + 1) & mask;
    const span *neighbour = latest[slot] ? &row[latest[slot] - 1] : NULL;
    latest[slot] = (uint32_t)index + 1;
    return neighbour;
}

void nesting_resolve(nesting *n) {
    uint32_t *defers_to = n->defers_to.items;
    for (size_t provisional = 0; provisional < n->defers_to.count; provisional++)
        if (defers_to[provisional] < provisional)
            defers_to[provisional] = defers_to[defers_to[provisional]];
}

void nesting_free(nesting *n) {
    free(n->defers_to.items);
    free(n->latest.items);
}
