#include "digitize/jordan.h"

static uint64_t key_of(int32_t x, int32_t y) {
    return (uint64_t)y << 32 | (uint64_t)x;
}

static int compare_keys(const void *a, const void *b) {
    uint64_t p = *(const uint64_t *)a, q = *(const uint64_t *)b;
    return (p > q) - (p < q);
}

bool turn_set_add(turn_set *turns, contour c) {
    if (!array_reserve(turns, turns->count + c.count))
        return false;
    for (size_t i = 0; i < c.count; i += 2) {
        int32_t x = c.coordinates[i + 1];
        turns->items[turns->count++] = key_of(x, c.coordinates[i]);
        turns->items[turns->count++] = key_of(x, c.coordinates[(i + 2) % c.count]);
    }
    return true;
}

void turn_set_keep_pinches(turn_set *turns) {
    if (turns->count == 0)
        return;
    qsort(turns->items, turns->count, sizeof *turns->items, compare_keys);
    size_t kept = 0;
    for (size_t i = 1; i < turns->count; i++)
        if (turns->items[i] == turns->items[i - 1])
            turns->items[kept++] = turns->items[i];
    turns->count = kept;
}

size_t jordan_polygon(corner_list corners, int side, const turn_set *pinches, mlp_pixel *vertices) {
    size_t n = 0;
    for (size_t i = 0; i < corners.count; i++) {
        mlp_pixel inside = corners.at[i];
        if (corner_side(corners.kinds[i]) == side) {
            vertices[n++] = inside;
            continue;
        }
        /* On the outside of a turn, the polygon goes round by the opposite pixel. At a pinch that
         * pixel belongs to the other side, so the polygon cuts across. */
        bool right = corners.kinds[i] & FACES_RIGHT;
        bool down = corners.kinds[i] & FACES_DOWN;
        mlp_pixel opposite = {inside.x + (right ? 1 : -1), inside.y + (down ? 1 : -1)};
        uint64_t turn = key_of(inside.x + right, inside.y + down);
        if (!bsearch(&turn, pinches->items, pinches->count, sizeof turn, compare_keys)) {
            vertices[n++] = opposite;
            continue;
        }
        /* Even corners end a vertical edge, odd ones a horizontal edge. */
        const mlp_pixel beside[2] = {{opposite.x, inside.y}, {inside.x, opposite.y}};
        vertices[n++] = beside[i % 2];
        vertices[n++] = beside[1 - i % 2];
    }
    return grid_straighten(vertices, n);
}
