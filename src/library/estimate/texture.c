#include "estimate/texture.h"

/* A block's inflections are counted in one number, which has a byte for each kind. */
enum { UNIT = 1, DIAGONAL = 1 << 8, BRIEF = 1 << 16, LONGER = 1 << 24 };

static inline int32_t kind_of(float length) {
    return length < 1.2F ? UNIT : length < 1.7F ? DIAGONAL : length < 3.4F ? BRIEF : LONGER;
}

ALSO_FOR_AVX2 static void add_block(texture *t, const side_block *b) {
    int32_t kinds[LANES] = {0};
    double sharpness[LANES] = {0};
    FOR_LANES (i, 1, b->count) {
        int32_t is_inflection = (b->cross[i - 1] * b->cross[i] < 0) & is_before(i - 1, b->count);
        kinds[i - start] += kind_of(b->length[i]) & -is_inflection;
        sharpness[i - start] += (double)(b->turn[i - 1] * b->turn[i] * (float)is_inflection);
    }
    int32_t all = 0;
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        all += kinds[lane];
        t->sharpness += sharpness[lane];
    }
    t->unit += all & 255;
    t->diagonal += all / DIAGONAL & 255;
    t->brief += all / BRIEF & 255;
    t->longer += all >> 24;
}

texture texture_of(side_block *mlp, double length) {
    texture t = {.length = length};
    for (size_t first = 0; mlp->polygon.count >= 4 && first < mlp->polygon.count;
         first += BLOCK_VERTICES) {
        side_block_load(mlp, first);
        add_block(&t, mlp);
    }
    return t;
}
