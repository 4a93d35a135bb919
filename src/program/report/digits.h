/* Decimal digits without printf, which would take longer than the measuring does. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* The functions here may write this many bytes, and return the end of the number. */
enum { DIGITS_CAPACITY = 32 };

/* The three digits of each number below 1000, in order, each with a spare byte. */
// clang-format off
#define TENS(h) h"0 " h"1 " h"2 " h"3 " h"4 " h"5 " h"6 " h"7 " h"8 " h"9 "
#define HUNDREDS(h) TENS(h"0") TENS(h"1") TENS(h"2") TENS(h"3") TENS(h"4") \
                    TENS(h"5") TENS(h"6") TENS(h"7") TENS(h"8") TENS(h"9")
static const char TRIPLES[] = HUNDREDS("0") HUNDREDS("1") HUNDREDS("2") HUNDREDS("3") HUNDREDS("4")
                              HUNDREDS("5") HUNDREDS("6") HUNDREDS("7") HUNDREDS("8") HUNDREDS("9")
                              "  ";
// clang-format on

static inline char *put_triple(char *out, uint32_t number, int skipped) {
    memcpy(out, TRIPLES + (size_t)4 * number + skipped, 4);
    return out + 3 - skipped;
}

static inline char *put_count(char *out, uint64_t count) {
    if (count >= 1000000000)
        return out + snprintf(out, DIGITS_CAPACITY, "%llu", (unsigned long long)count);
    uint32_t n = (uint32_t)count, head = n < 1000 ? n : n < 1000000 ? n / 1000 : n / 1000000;
    out = put_triple(out, head, (head < 100) + (head < 10));
    if (n >= 1000000)
        out = put_triple(out, n / 1000 % 1000, 0);
    return n >= 1000 ? put_triple(out, n % 1000, 0) : out;
}

/* Returns true if a number needs six decimals, and put_real can find them. */
static inline bool real_is_ordinary(double value) {
    return (value >= 0.1 && value < 1e7) || value == 0;
}

static inline char *put_real(char *out, double value) {
    int64_t whole = (int64_t)value;
    uint32_t decimals = (uint32_t)lrint((value - (double)whole) * 1e6);
    if (decimals == 1000000) {
        decimals = 0;
        whole++;
    }
    out = put_count(out, (uint64_t)whole);
    *out++ = '.';
    return put_triple(put_triple(out, decimals / 1000, 0), decimals % 1000, 0);
}

/* Returns whether it takes seven decimals to make six significant digits, as for many a ratio. */
static inline bool real_is_small(double value) {
    return value >= 0.01 && value < 0.0999999;
}

static inline char *put_small_real(char *out, double value) {
    uint32_t decimals = (uint32_t)lrint(value * 1e7);
    memcpy(out, "0.0", 4);
    return put_triple(put_triple(out + 3, decimals / 1000, 0), decimals % 1000, 0);
}
