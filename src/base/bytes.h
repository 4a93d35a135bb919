/* Numbers in bytes of either order. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

/* Returns the unsigned number that up to eight bytes hold. */
static inline uint64_t number_in(const uint8_t *bytes, size_t size, bool is_big_endian) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes[is_big_endian ? i : size - 1 - i];
    return number;
}

/* Eight bytes in one load, the first of them lowest. */
static inline uint64_t eight_bytes_at(const uint8_t *bytes) {
    uint64_t eight;
    memcpy(&eight, bytes, sizeof eight);
    return HOST_IS_BIG_ENDIAN ? __builtin_bswap64(eight) : eight;
}
