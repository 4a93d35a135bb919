#include "image/cpu/byte_scanner.h"

#include "base/bytes.h"
#include "base/specialized.h"

static uint64_t differences_in_8(const uint8_t *a, const uint8_t *b) {
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7f;
    uint64_t x = eight_bytes_at(a) ^ eight_bytes_at(b),
             high_bits = (((x & low_bits) + low_bits) | x) & ~low_bits;
    /* The product gathers each byte's high bit in the top byte. */
    return high_bits * 0x0002040810204081 >> 56;
}

static void mark_differences(const uint8_t *a, const uint8_t *b, size_t size, uint64_t *marks) {
    for (size_t i = 0; i < size; i += 64) {
        uint64_t word = 0;
        for (size_t j = 0; j < 64; j += 8)
            word |= differences_in_8(a + i + j, b + i + j) << j;
        marks[i / 64] = size - i < 64 ? word & ~(UINT64_MAX << (size - i)) : word;
    }
}

static size_t list_marks(const uint64_t *marks, size_t words, uint32_t base, uint32_t *places) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++)
        for (uint64_t word = marks[i]; word; word &= word - 1)
            places[count++] = base + (uint32_t)(64 * i) + (uint32_t)__builtin_ctzll(word);
    return count;
}

SPECIALIZED uint64_t changes_in(const uint8_t *units, size_t unit, size_t count) {
    uint64_t word = 0;
    for (size_t i = 0; i < count; i++, units += unit)
        word |= (uint64_t)(memcmp(units, units + unit, unit) != 0) << i;
    return word;
}

static void mark_unit_changes(const uint8_t *units, size_t unit, size_t count, uint64_t *marks) {
    for (size_t first = 0; first < count; first += 64, units += 64 * unit) {
        size_t some = count - first < 64 ? count - first : 64;
        *marks++ = memcmp(units, units + unit, some * unit) == 0 ? 0
                   : unit == 2                                   ? changes_in(units, 2, some)
                   : unit == 4                                   ? changes_in(units, 4, some)
                                                                 : changes_in(units, 8, some);
    }
}

size_t byte_scanners(const byte_scanner *usable[MAX_BYTE_SCANNERS]) {
    static const byte_scanner PORTABLE = {mark_differences, list_marks, mark_unit_changes};
    size_t count = byte_scanners_of_x86(usable);
    usable[count] = &PORTABLE;
    return count + 1;
}

const byte_scanner *byte_scanner_best(void) {
    const byte_scanner *usable[MAX_BYTE_SCANNERS];
    byte_scanners(usable);
    return usable[0];
}
