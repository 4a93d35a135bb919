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

/* The round that a property test is in, or -1 outside its loop. */
static int current_round = -1;

/* The condition of a property test's loop. MLP_TEST_EFFORT multiplies the usual number of rounds.
 */
static inline bool begin_round(int round, int usual) {
    const char *effort = getenv("MLP_TEST_EFFORT");
    bool goes_on = round < (effort ? usual * (int)strtol(effort, NULL, 10) : usual);
    current_round = goes_on ? round : -1;
    return goes_on;
}

/* The entry of a table that a test is at; `table` is NULL outside such a loop. */
static struct {
    const char *table;
    size_t index;
} current_case;

static inline bool begin_case(const char *table, size_t index, size_t count) {
    current_case.table = index < count ? table : NULL;
    current_case.index = index;
    return index < count;
}

/* The condition of a loop over a table of cases. */
#define has_case(table, index) begin_case(#table, index, COUNT_OF(table))

/* Runs after each test. A failed assertion leaves the loop early, with its round or case still set.
 */
static inline int report_failed_round(void **state) {
    (void)state;
    if (current_round >= 0)
        print_error("The test stopped in round %d.\n", current_round);
    if (current_case.table)
        print_error("The test stopped at %s[%zu].\n", current_case.table, current_case.index);
    current_case.table = NULL;
    current_round = -1;
    return 0;
}

#undef cmocka_unit_test
#define cmocka_unit_test(test) cmocka_unit_test_teardown(test, report_failed_round)
