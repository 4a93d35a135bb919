#include "report/quoting.h"
#include "support/testing.h"

#define assert_writes(wanted, function, ...)                                                       \
    do {                                                                                           \
        text t = {0};                                                                              \
        function(&t, __VA_ARGS__);                                                                 \
        assert_string_equal(text_string(&t), wanted);                                              \
        text_free(&t);                                                                             \
    } while (0)

TEST(numbers_are_printfs) {
    uint64_t seed = 1;
    for (int round = 0; begin_round(round, 20000); round++) {
        char wanted[40];
        uint64_t count = ((uint64_t)random_bits(&seed) << 32 | random_bits(&seed)) >> round % 64;
        snprintf(wanted, sizeof wanted, "%llu", (unsigned long long)count);
        assert_writes(wanted, text_add_count, count);
        double real = 0.1 + ldexp(random_real(&seed), round % 40);
        snprintf(wanted, sizeof wanted, "%.6f", real);
        assert_writes(wanted, text_add_real, real);
    }
}

TEST(small_reals_keep_six_digits) {
    assert_writes("0.000000", text_add_real, 0);
    assert_writes("1.000000", text_add_real, 0.9999999);
    assert_writes("0.0123457", text_add_real, 0.01234567);
    assert_writes("-0.00000000000250000", text_add_real, -2.5e-12);
    assert_writes("5000000.123", text_add_exact, 5000000.123);
    assert_writes("0.30000000000000004", text_add_exact, 0.1 + 0.2);
}

TEST(users_text_stays_text) {
    assert_writes("\"a,\"\"b\"\"\n\"", text_add_csv, "a,\"b\"\n", false);
    assert_writes("\"a\\x0a\"", text_add_csv, "a\n", true);
    assert_writes("'=1+1", text_add_csv, "=1+1", false);
    assert_writes("' @a", text_add_csv, " @a", false);
    assert_writes("\"ä\\u001b\\\"\\\\ \\\\xe4\"", text_add_json, "ä\033\"\\ \xe4");
    assert_writes("\\x1b[0m \\xc2\\x9b \\xed\\xa0\\x80 \\xc0\\xaf µ", text_add_visible,
                  "\033[0m \xc2\x9b \xed\xa0\x80 \xc0\xaf µ");
}

RUN_TESTS(cmocka_unit_test(numbers_are_printfs), cmocka_unit_test(small_reals_keep_six_digits),
          cmocka_unit_test(users_text_stays_text))
