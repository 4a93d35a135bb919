#include "pixels/numbering.h"

#include "image/image.h"

static void link_span(span_numbering *n, uint32_t index, numbered_span *parent,
                      const numbered_span *end) {
    numbered_span *own = &n->row.items[index];
    int32_t limit = own->span.end + (n->connectivity == 8);
    bool has_head = false;
    for (; parent < end && parent->span.start < limit; parent++) {
        if (parent->span.label != own->span.label)
            continue;
        if (!has_head && parent->heir)
            own->head = n->row.items[parent->heir - 1].tail = n->provisionals_seen++;
        else if (!has_head)
            own->head = parent->head;
        has_head = true;
        own->tail = parent->tail;
        parent->heir = index + 1;
    }
    if (!has_head)
        own->head = own->tail = n->provisionals_seen++;
}

bool span_numbering_add_row(span_numbering *n, const span *spans, size_t count, mlp_error *error) {
    numbered_row spare = n->above;
    n->above = n->row;
    n->row = spare;
    if (!array_reserve(&n->row, count) || !array_reserve(&n->above, 0))
        return fail_memory(error);
    n->row.count = count;
    numbered_span *parent = n->above.items, *end = parent + n->above.count;
    for (uint32_t i = 0; i < count; i++) {
        while (parent < end && parent->span.end + (n->connectivity == 8) <= spans[i].start)
            parent++;
        n->row.items[i] = (numbered_span){.span = spans[i]};
        link_span(n, i, parent, end);
    }
    return n->provisionals_seen <= n->provisionals->links.count || fail_changed(error);
}

void span_numbering_free(span_numbering *n) {
    free(n->above.items);
    free(n->row.items);
}
