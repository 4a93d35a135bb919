/* All three baseline estimators are sums over the image's 2 x 2 blocks, so they follow from how
 * often each of the 16 kinds of block occurs. */
#include "study/baselines.h"

#include <math.h>

enum { UP_LEFT = 1, DOWN_LEFT = 2, UP_RIGHT = 4, DOWN_RIGHT = 8, KINDS = 16 };

static void count_blocks(raster *r, int32_t y, double blocks[KINDS]) {
    const int32_t *up, *down;
    size_t up_count = 2 * raster_row(r, y - 1, &up), down_count = 2 * raster_row(r, y, &down);
    size_t i = 0, j = 0, left = 0;
    for (int32_t done = -1; i < up_count || j < down_count;) {
        int32_t x = MIN(i < up_count ? up[i] : INT32_MAX, j < down_count ? down[j] : INT32_MAX);
        while (i < up_count && up[i] == x)
            i++;
        while (j < down_count && down[j] == x)
            j++;
        size_t right = i % 2 * UP_LEFT | j % 2 * DOWN_LEFT;
        blocks[left | left << 2] += x - done - 1;
        blocks[left | right << 2]++;
        left = right;
        done = x;
    }
}

baselines baselines_of(raster *r) {
    double blocks[KINDS] = {0}, edges = 0, diagonals = 0, chain = 0;
    for (int32_t y = 0; y <= r->side; y++)
        count_blocks(r, y, blocks);
    for (unsigned kind = 0; kind < KINDS; kind++) {
        bool a = kind & UP_LEFT, b = kind & UP_RIGHT, c = kind & DOWN_LEFT, d = kind & DOWN_RIGHT;
        int set = a + b + c + d;
        edges += blocks[kind] * ((a != b) + (a != c));
        diagonals += blocks[kind] * ((a != d) + (b != c));
        chain += blocks[kind] * (set == 3 ? M_SQRT2 : set != 2 ? 0 : a == d ? 2 * M_SQRT2 : 1);
    }
    return (baselines){edges, chain, M_PI / 8 * (edges + diagonals / M_SQRT2)};
}
