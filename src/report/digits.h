/* Decimal digits without printf, which would take longer than the measuring does. */
#pragma once

#include <endian.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* The functions here may write this many bytes, and return the end of the number. */
enum { DIGITS_ROOM = 32 };

/* The eight digits of a number below 10^8, the first in the lowest byte. Each step halves every
 * group of digits, dividing by a multiplication. */
static inline uint64_t eight_digits(uint32_t number) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return tens | (twos - 10 * tens) << 8;
}

static inline char *put_digits(char *out, uint64_t digits, int skipped) {
    digits = htole64((digits | 0x3030303030303030) >> 8 * skipped);
    memcpy(out, &digits, sizeof digits);
    return out + 8 - skipped;
}

static inline char *put_count(char *out, uint64_t count) {
    if (count >= 100000000)
        return out + snprintf(out, DIGITS_ROOM, "%llu", (unsigned long long)count);
    uint64_t digits = eight_digits((uint32_t)count);
    return put_digits(out, digits, __builtin_ctzll(digits | (uint64_t)1 << 56) / 8);
}

/* Whether six decimals are right for it, and put_real can find them. */
static inline bool real_is_ordinary(double value) {
    return (value >= 0.1 && value < 1e7) || value == 0;
}

static inline char *put_real(char *out, double value) {
    uint64_t millionths = (uint64_t)llrint(value * 1e6);
    out = put_count(out, millionths / 1000000);
    *out++ = '.';
    return put_digits(out, eight_digits((uint32_t)(millionths % 1000000)), 2);
}
