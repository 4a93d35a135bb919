#include "image/cpu/byte_scanner.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

AVX2 static inline uint64_t equal_in_32(const uint8_t *a, const uint8_t *b) {
    __m256i p = _mm256_loadu_si256((const void *)a), q = _mm256_loadu_si256((const void *)b);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(p, q));
}

AVX2 static void mark_differences(const uint8_t *a, const uint8_t *b, size_t size,
                                  uint64_t *marks) {
    for (size_t i = 0; i < size; i += 64)
        marks[i / 64] = ~(equal_in_32(a + i, b + i) | equal_in_32(a + i + 32, b + i + 32) << 32);
    if (size % 64)
        marks[size / 64] = _bzhi_u64(marks[size / 64], size % 64);
}

/* Writes four places whether or not the word has them, which costs less than the mispredicted
 * branch that would save it. */
AVX2 static size_t list_marks(const uint64_t *marks, size_t words, uint32_t *places) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++) {
        uint64_t word = marks[i];
        uint32_t *out = places + count, base = (uint32_t)(64 * i);
        count += (size_t)_mm_popcnt_u64(word);
        do {
#pragma GCC unroll 4
            for (int j = 0; j < 4; j++, word = _blsr_u64(word))
                *out++ = base + (uint32_t)_tzcnt_u64(word);
        } while (word);
    }
    return count;
}

const byte_scanner *byte_scanner_avx2(void) {
    static const byte_scanner SCANNER = {mark_differences, list_marks};
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? &SCANNER : NULL;
}

#else

const byte_scanner *byte_scanner_avx2(void) {
    return NULL;
}

#endif
