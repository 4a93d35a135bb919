/* The loops that touch every byte of an image, in portable and vector versions. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Inputs may be read, and lists written, this many items past their end. */
enum { SCAN_SLACK = 64 };

static inline size_t mark_words(size_t size) {
    return (size + 63) / 64;
}

typedef struct byte_scanner {
    /* Sets bit i of `marks` where a[i] != b[i], and clears the others, for mark_words(size). */
    void (*mark_differences)(const uint8_t *a, const uint8_t *b, size_t size, uint64_t *marks);
    /* Lists the set bits in rising order, counted from `base`, and returns their number. */
    size_t (*list_marks)(const uint64_t *marks, size_t words, uint32_t base, uint32_t *places);
    /* Marks where unit i + 1 differs from unit i, for `count` of them. Units have 2, 4 or 8
     * bytes, and nothing is read past unit `count`, or past SCAN_SLACK bytes if that is more. */
    void (*mark_unit_changes)(const uint8_t *units, size_t unit, size_t count, uint64_t *marks);
    /* Marks in `rises` where a byte is `step`, and in `falls` where it is the negative of that.
     * Returns whether all others are 0. NULL in a version where it would be too slow to pay. */
    bool (*mark_steps)(const uint8_t *bytes, size_t size, uint8_t step, uint64_t *rises,
                       uint64_t *falls);
} byte_scanner;

enum { MAX_BYTE_SCANNERS = 3 };

/* Lists the versions that this processor can run, the fastest first, and returns their number. */
size_t byte_scanners(const byte_scanner *usable[MAX_BYTE_SCANNERS]);
size_t byte_scanners_of_x86(const byte_scanner **usable);

const byte_scanner *byte_scanner_best(void);
