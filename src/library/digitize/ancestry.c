#include "digitize/ancestry.h"

static uint32_t root_of(uint32_t *links, uint32_t birth) {
    while (links[birth] != birth) {
        links[birth] = links[links[birth]];
        birth = links[birth];
    }
    return birth;
}

void ancestry_resolve(ancestry *a) {
    uint32_t *links = a->links.items, count = (uint32_t)a->links.count;
    /* Only a hole's first birth is marked so far, and its others point to earlier ones of it. */
    for (uint32_t birth = 0; birth < count; birth++)
        a->is_of_hole.items[birth] |= a->is_of_hole.items[MIN(links[birth], birth)];
    for (uint32_t birth = 0; birth < count; birth++)
        links[birth] = root_of(links, birth);
    /* An object's first birth comes before all its others. */
    a->objects = 0;
    for (uint32_t birth = 0; birth < count; birth++)
        links[birth] = links[birth] == birth ? ++a->objects : links[links[birth]];
}

void ancestry_free(ancestry *a) {
    free(a->links.items);
    free(a->is_of_hole.items);
    *a = (ancestry){0};
}
