#include "estimate/texture.h"

/* The lengths that separate the classes of inflection. No edge is near one of them. */
static const float PAST_UNIT = 1.2F, PAST_DIAGONAL = 1.7F, PAST_BRIEF = 3.4F, PAST_MEDIUM = 8.97F;

/* Terms are rounded to multiples of 1 / SCALE, so that their sum is the same in any order. */
static const float SCALE = 1 << 20;

static inline int32_t sum_of_lanes(const int32_t lanes[LANES]) {
    int32_t sum = 0;
    for (int lane = 0; lane < LANES; lane++)
        sum += lanes[lane];
    return sum;
}

ALSO_FOR_AVX2 static void add_block(texture *t, const side_block *b) {
    /* One number counts the inflections past each of the four lengths, with a byte for each. */
    int32_t all[LANES] = {0}, past[LANES] = {0};
    int32_t sharpness[LANES] = {0}, bending[LANES] = {0};
    FOR_LANES (i, 1, b->count) {
        const int32_t is_vertex = is_before(i - 1, b->count);
        const int32_t is_inflection = (b->cross[i - 1] * b->cross[i] < 0) & is_vertex;
        const int32_t product = (int32_t)(b->turn[i - 1] * b->turn[i] * SCALE) & -is_inflection;
        all[i - start] += is_inflection;
        past[i - start] +=
            ((b->length[i] > PAST_UNIT) + ((b->length[i] > PAST_DIAGONAL) << 8) +
             ((b->length[i] > PAST_BRIEF) << 16) + ((b->length[i] > PAST_MEDIUM) << 24)) &
            -is_inflection;
        sharpness[i - start] += product;
        bending[i - start] += (int32_t)(b->turn[i] * b->turn[i] * SCALE) & -is_vertex;
    }
    const int32_t counts = sum_of_lanes(past);
    t->unit += sum_of_lanes(all) - (counts & 255);
    t->diagonal += (counts & 255) - (counts >> 8 & 255);
    t->brief += (counts >> 8 & 255) - (counts >> 16 & 255);
    t->medium += (counts >> 16 & 255) - (counts >> 24);
    t->very_long += counts >> 24;
    t->sharpness += sum_of_lanes(sharpness) / (double)SCALE;
    t->bending += sum_of_lanes(bending) / (double)SCALE;
}

void texture_add_block(texture *t, const side_block *b) {
    add_block(t, b);
}
