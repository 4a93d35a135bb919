/* Seeded random numbers that are the same on every machine. */
#pragma once

#include <stdint.h>

/* SplitMix64. */
static inline uint64_t random_next(uint64_t *state) {
    uint64_t z = *state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* Returns a uniform number from 0 up to 1. */
static inline double random_uniform(uint64_t *state) {
    return (double)(random_next(state) >> 11) * 0x1p-53;
}

/* The sum of twelve uniform numbers is close to normal, with variance 1, and has a bound. */
enum { RANDOM_NORMAL_REACH = 6 };

static inline double random_normal(uint64_t *state) {
    double sum = -RANDOM_NORMAL_REACH;
    for (int i = 0; i < 2 * RANDOM_NORMAL_REACH; i++)
        sum += random_uniform(state);
    return sum;
}
