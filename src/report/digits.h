/* Decimal digits without printf, which would take longer than the measuring does. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* The functions here may write this many bytes, and return the end of the number. */
enum { DIGITS_ROOM = 32 };

/* The three digits of each number below 1000, in order, and a spare byte. */
#define TRIPLES_1(head)                                                                            \
    head "0 " head "1 " head "2 " head "3 " head "4 " head "5 " head "6 " head "7 " head "8 " head \
         "9 "
#define TRIPLES_2(head)                                                                            \
    TRIPLES_1(head "0")                                                                            \
    TRIPLES_1(head "1") TRIPLES_1(head "2") TRIPLES_1(head "3") TRIPLES_1(head "4")                \
        TRIPLES_1(head "5") TRIPLES_1(head "6") TRIPLES_1(head "7") TRIPLES_1(head "8")            \
            TRIPLES_1(head "9")

static inline char *put_triple(char *out, uint32_t number, int skipped) {
    static const char TRIPLES[] =
        TRIPLES_2("0") TRIPLES_2("1") TRIPLES_2("2") TRIPLES_2("3") TRIPLES_2("4") TRIPLES_2("5")
            TRIPLES_2("6") TRIPLES_2("7") TRIPLES_2("8") TRIPLES_2("9") "  ";
    memcpy(out, TRIPLES + (size_t)4 * number + skipped, 4);
    return out + 3 - skipped;
}

static inline char *put_count(char *out, uint64_t count) {
    if (count >= 1000000000)
        return out + snprintf(out, DIGITS_ROOM, "%llu", (unsigned long long)count);
    uint32_t n = (uint32_t)count, head = n < 1000 ? n : n < 1000000 ? n / 1000 : n / 1000000;
    out = put_triple(out, head, (head < 100) + (head < 10));
    if (n >= 1000000)
        out = put_triple(out, n / 1000 % 1000, 0);
    return n >= 1000 ? put_triple(out, n % 1000, 0) : out;
}

/* Whether six decimals are right for it, and put_real can find them. */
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
