/* The two loops that touch every byte of an image, in a portable and a vector version. */
#pragma once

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
    /* Lists the set bits in rising order and returns their number. */
    size_t (*list_marks)(const uint64_t *marks, size_t words, uint32_t *places);
} byte_scanner;

extern const byte_scanner BYTE_SCANNER_PORTABLE;

/* NULL unless this processor has AVX2. */
const byte_scanner *byte_scanner_avx2(void);

const byte_scanner *byte_scanner_best(void);
