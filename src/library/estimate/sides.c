#include "estimate/sides.h"

#include <math.h>
#include <string.h>

#include "base/array.h"

/* Starts with the side into the vertex before the first, and goes round as often as needed. */
static void load_steps(side_block *b, size_t count) {
    const mlp_pixel *vertices = b->polygon.vertices, *end = vertices + b->polygon.count;
    const mlp_pixel *next = (b->first ? vertices + b->first : end) - 1;
    mlp_pixel at[BLOCK_CAPACITY + 1];
    at[0] = next > vertices ? next[-1] : end[-1];
    for (size_t start = 1; start <= count; start += LANES) {
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; i++) {
            at[start + i] = *next++;
            next = next == end ? vertices : next;
        }
    }
    FOR_LANES (i, 0, count) {
        b->x[i] = (float)(at[i + 1].x - at[i].x);
        b->y[i] = (float)(at[i + 1].y - at[i].y);
    }
}

/* Into `spacing`: how many steps from one grid point to the next each side is made of. This is
 * Euclid's algorithm with the nearest multiple, whose numbers all fit a float exactly. */
static void count_grid_steps(side_block *b, size_t count) {
    float *larger = b->spacing, smaller[BLOCK_CAPACITY];
    FOR_LANES (i, 0, count) {
        larger[i] = MAX(fabsf(b->x[i]), fabsf(b->y[i]));
        smaller[i] = MIN(fabsf(b->x[i]), fabsf(b->y[i]));
    }
    for (bool goes_on = true; goes_on;) {
        int32_t rests[LANES] = {0};
        FOR_LANES (i, 0, count) {
            float divisor = smaller[i] > 0 ? smaller[i] : larger[i];
            float times = (float)(int32_t)(larger[i] / divisor + 0.5F);
            smaller[i] = fabsf(larger[i] - times * divisor);
            larger[i] = divisor;
            rests[i - start] |= (int32_t)smaller[i];
        }
        goes_on = memcmp(rests, (int32_t[LANES]){0}, sizeof rests) != 0;
    }
}

ALSO_FOR_AVX2 static void load(side_block *b) {
    const size_t sides = b->count + 3;
    load_steps(b, sides);
    count_grid_steps(b, sides);
    /* The last lanes read beyond the sides that were loaded, so fill that part too. */
    FOR_LANES (i, (sides + LANES - 1) / LANES * LANES, LANES) {
        b->x[i] = b->y[i] = b->length[i] = b->shortness[i] = b->spacing[i] = b->cross[i] =
            b->turn[i] = 1;
    }
    FOR_LANES (i, 0, sides) {
        b->cross[i] =
            (float)((double)b->x[i] * (double)b->y[i + 1] - (double)b->y[i] * (double)b->x[i + 1]);
    }
    FOR_LANES (i, 0, sides) {
        b->length[i] = sqrtf(b->x[i] * b->x[i] + b->y[i] * b->y[i]);
        b->shortness[i] = 1 / b->length[i];
        b->x[i] *= b->shortness[i];
        b->y[i] *= b->shortness[i];
        b->spacing[i] *= b->shortness[i];
    }
    FOR_LANES (i, 0, sides) {
        float x = b->x[i] - b->x[i + 1], y = b->y[i] - b->y[i + 1];
        b->turn[i] = sqrtf(x * x + y * y);
    }
}

void side_block_load(side_block *b, mlp_polygon polygon, size_t first) {
    b->polygon = polygon;
    b->first = first;
    b->count = MIN(BLOCK_VERTICES, b->polygon.count - first);
    load(b);
}
