/* cmocka, and seeded random numbers. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/error.h"

/* In tests, the name is cmocka's. */
#undef fail
#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define assert_near(a, b, tolerance)                                                               \
    do {                                                                                           \
        double a_ = (a), b_ = (b);                                                                 \
        if (!(fabs(a_ - b_) <= (tolerance)))                                                       \
            fail_msg("%s is %.12g, and %s is %.12g", #a, a_, #b, b_);                              \
    } while (0)

#define assert_mentions(text, phrase)                                                              \
    do {                                                                                           \
        if (!strstr(text, phrase))                                                                 \
            fail_msg("'%s' does not mention '%s'", text, phrase);                                  \
    } while (0)

static inline uint32_t random_bits(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

static inline int random_below(uint64_t *seed, int limit) {
    return (int)((uint64_t)random_bits(seed) * (uint64_t)limit >> 32);
}

static inline double random_real(uint64_t *seed) {
    return random_bits(seed) * 0x1p-32;
}

/* How many rounds a property test makes. MLP_TEST_EFFORT multiplies them. */
static inline int rounds(int usual) {
    const char *effort = getenv("MLP_TEST_EFFORT");
    return effort ? usual * (int)strtol(effort, NULL, 10) : usual;
}
