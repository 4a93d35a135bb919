#include "digitize/union_find.h"

static uint32_t root_of(uint32_t *links, uint32_t provisional) {
    while (links[provisional] != provisional) {
        links[provisional] = links[links[provisional]];
        provisional = links[provisional];
    }
    return provisional;
}

void union_find_resolve(union_find *sets) {
    uint32_t *links = sets->links.items, count = (uint32_t)sets->links.count;
    /* Only a hole's first provisional label is marked so far, and its others point to earlier ones
     * of it. */
    for (uint32_t provisional = 0; provisional < count; provisional++)
        sets->is_of_hole.items[provisional] |=
            sets->is_of_hole.items[MIN(links[provisional], provisional)];
    for (uint32_t provisional = 0; provisional < count; provisional++)
        links[provisional] = root_of(links, provisional);
    /* An object's first provisional label comes before all its others. */
    sets->objects = 0;
    for (uint32_t provisional = 0; provisional < count; provisional++)
        links[provisional] =
            links[provisional] == provisional ? ++sets->objects : links[links[provisional]];
}

void union_find_free(union_find *sets) {
    free(sets->links.items);
    free(sets->is_of_hole.items);
    *sets = (union_find){0};
}
