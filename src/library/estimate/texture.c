#include "estimate/texture.h"

/* A block's inflections are counted in one number, which has a byte for each of four classes. */
enum { UNIT = 1, DIAGONAL = 1 << 8, BRIEF = 1 << 16, MEDIUM = 1 << 24 };

static inline int32_t class_of(float length) {
    return length < 1.2F    ? UNIT
           : length < 1.7F  ? DIAGONAL
           : length < 3.4F  ? BRIEF
           : length < 8.97F ? MEDIUM
                            : 0;
}

ALSO_FOR_AVX2 static void add_block(texture *t, const side_block *b) {
    int32_t classes[LANES] = {0}, very_long[LANES] = {0};
    double sharpness[LANES] = {0}, longer_sharpness[LANES] = {0}, bending[LANES] = {0};
    FOR_LANES (i, 1, b->count) {
        int32_t is_inflection = (b->cross[i - 1] * b->cross[i] < 0) & is_before(i - 1, b->count);
        int32_t class = class_of(b->length[i]);
        float product = b->turn[i - 1] * b->turn[i];
        classes[i - start] += class & -is_inflection;
        very_long[i - start] += (class == 0) & is_inflection;
        sharpness[i - start] += (double)(product * (float)is_inflection);
        longer_sharpness[i - start] +=
            (double)(product * (float)(is_inflection & (b->length[i] > 3.4F)));
        bending[i - start] += (double)(b->turn[i] * b->turn[i] * (float)is_before(i - 1, b->count));
    }
    int32_t all = 0;
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        all += classes[lane];
        t->very_long += very_long[lane];
        t->sharpness += sharpness[lane];
        t->longer_sharpness += longer_sharpness[lane];
        t->bending += bending[lane];
    }
    t->unit += all & 255;
    t->diagonal += all / DIAGONAL & 255;
    t->brief += all / BRIEF & 255;
    t->medium += all >> 24;
}

texture texture_of(side_block *mlp) {
    texture t = {0};
    for (size_t first = 0; mlp->polygon.count >= 4 && first < mlp->polygon.count;
         first += BLOCK_VERTICES) {
        side_block_load(mlp, first);
        add_block(&t, mlp);
    }
    return t;
}
