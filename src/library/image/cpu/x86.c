/* The byte scanners for AVX2 and AVX-512, which are chosen at run time. They compare 64 bytes into
 * one word of marks, and then list the set bits, so the cost follows the runs and not the pixels.
 * No choice here affects a result: tests/unit/test_byte_scanners.c holds each to portable.c. */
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
AVX2 static inline uint32_t *list_word(uint64_t word, uint32_t base, uint32_t *out) {
    uint32_t *end = out + _mm_popcnt_u64(word);
    do {
#pragma GCC unroll 4
        for (int j = 0; j < 4; j++, word = _blsr_u64(word))
            *out++ = base + (uint32_t)_tzcnt_u64(word);
    } while (word);
    return end;
}

/* Four empty words in a row are the rule on a sparse page and rare on a dense one, so that branch
 * is easy to predict. */
AVX2 static size_t list_marks(const uint64_t *marks, size_t words, uint32_t base,
                              uint32_t *places) {
    uint32_t *end = places;
    for (; words >= 4; words -= 4, marks += 4, base += 256) {
        if (!(marks[0] | marks[1] | marks[2] | marks[3]))
            continue;
#pragma GCC unroll 4
        for (uint32_t i = 0; i < 4; i++)
            end = list_word(marks[i], base + 64 * i, end);
    }
    for (uint32_t i = 0; i < words; i++)
        end = list_word(marks[i], base + 64 * i, end);
    return (size_t)(end - places);
}

AVX2 static inline uint64_t bits_of(__m256i low, __m256i high) {
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high) << 32;
}

AVX2 static inline uint64_t equal_in_64(__m256i low, __m256i high, __m256i wanted) {
    return bits_of(_mm256_cmpeq_epi8(low, wanted), _mm256_cmpeq_epi8(high, wanted));
}

/* `last` runs one word behind `known`, so that the bytes beyond the end can be excused without a
 * branch in the loop. */
AVX2 static bool mark_steps(const uint8_t *bytes, size_t size, uint8_t step, uint64_t *rises,
                            uint64_t *falls) {
    const __m256i up = _mm256_set1_epi8((char)step), down = _mm256_set1_epi8((char)-step);
    uint64_t known = UINT64_MAX, last = UINT64_MAX;
    const size_t words = mark_words(size);
    for (size_t i = 0; i < words; i++, bytes += 64) {
        __m256i low = _mm256_loadu_si256((const void *)bytes),
                high = _mm256_loadu_si256((const void *)(bytes + 32));
        uint64_t rise = equal_in_64(low, high, up), fall = equal_in_64(low, high, down);
        rises[i] = rise;
        falls[i] = fall;
        known &= last;
        last = rise | fall | equal_in_64(low, high, _mm256_setzero_si256());
    }
    if (size % 64) {
        const uint64_t beyond = UINT64_MAX << size % 64;
        rises[words - 1] &= ~beyond;
        falls[words - 1] &= ~beyond;
        last |= beyond;
    }
    return (known & last) == UINT64_MAX;
}

/* All ones in each unit of the next 32 bytes that equals the unit after it. */
AVX2 static inline __m256i equal_units(const uint8_t *units, size_t unit) {
    __m256i p = _mm256_loadu_si256((const void *)units),
            q = _mm256_loadu_si256((const void *)(units + unit));
    return unit == 2   ? _mm256_cmpeq_epi16(p, q)
           : unit == 4 ? _mm256_cmpeq_epi32(p, q)
                       : _mm256_cmpeq_epi64(p, q);
}

/* Returns a bit for each unit that equals the unit after it. */
AVX2 static inline uint64_t equal_bits(const uint8_t *units, size_t unit) {
    __m256i equal = equal_units(units, unit);
    if (unit == 2)
        return (uint32_t)_mm_movemask_epi8(
            _mm_packs_epi16(_mm256_castsi256_si128(equal), _mm256_extracti128_si256(equal, 1)));
    return (uint32_t)(unit == 4 ? _mm256_movemask_ps(_mm256_castsi256_ps(equal))
                                : _mm256_movemask_pd(_mm256_castsi256_pd(equal)));
}

AVX2 static inline uint64_t equal_in_32_units(const uint8_t *units, size_t unit) {
    if (unit == 2) {
        /* Packing works within each half of a register, and so shuffles its quarters. */
        __m256i equal = _mm256_packs_epi16(equal_units(units, 2), equal_units(units + 32, 2));
        return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(equal, 0xd8));
    }
    uint64_t bits = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < 32; i += 32 / unit)
        bits |= equal_bits(units + i * unit, unit) << i;
    return bits;
}

AVX2 static inline uint64_t changes_in_64_units(const uint8_t *units, size_t unit) {
    return ~(equal_in_32_units(units, unit) | equal_in_32_units(units + 32 * unit, unit) << 32);
}

/* Marks the changes among fewer than 64 units. The last register is taken flush with the end, if
 * they fill one. */
AVX2 static inline uint64_t changes_in_few_units(const uint8_t *units, size_t unit, size_t count) {
    const size_t at_once = 32 / unit, last = count > at_once ? count - at_once : 0;
    uint64_t equal = equal_bits(units + last * unit, unit) << last;
    for (size_t i = 0; i < last; i += at_once)
        equal |= equal_bits(units + i * unit, unit) << i;
    return _bzhi_u64(~equal, (unsigned)count);
}

AVX2 static inline void mark_changes_of(const uint8_t *units, size_t unit, size_t count,
                                        uint64_t *marks) {
    for (size_t i = 0; i < count / 64; i++)
        marks[i] = changes_in_64_units(units + i * 64 * unit, unit);
    if (count % 64)
        marks[count / 64] = count < 64 ? changes_in_few_units(units, unit, count)
                                       : changes_in_64_units(units + (count - 64) * unit, unit) >>
                                             (64 - count % 64);
}

/* Each call is inlined with a constant unit, which removes the tests of the unit from the loops. */
AVX2 __attribute__((flatten)) static void mark_unit_changes(const uint8_t *units, size_t unit,
                                                            size_t count, uint64_t *marks) {
    if (unit == 2)
        mark_changes_of(units, 2, count, marks);
    else if (unit == 4)
        mark_changes_of(units, 4, count, marks);
    else
        mark_changes_of(units, 8, count, marks);
}

#define AVX512 __attribute__((target("avx512f,avx512bw,avx512vbmi2,bmi2,popcnt")))

AVX512 static void mark_differences_512(const uint8_t *a, const uint8_t *b, size_t size,
                                        uint64_t *marks) {
    for (size_t i = 0; i < size; i += 64)
        marks[i / 64] =
            _mm512_cmpneq_epi8_mask(_mm512_loadu_si512(a + i), _mm512_loadu_si512(b + i));
    if (size % 64)
        marks[size / 64] = _bzhi_u64(marks[size / 64], size % 64);
}

/* Packs the marked ones of the bytes 0 to 63 together, and widens sixteen at a time. */
AVX512 static size_t list_marks_512(const uint64_t *marks, size_t words, uint32_t first,
                                    uint32_t *places) {
    const __m512i offsets = _mm512_set_epi64(
        0x3f3e3d3c3b3a3938, 0x3736353433323130, 0x2f2e2d2c2b2a2928, 0x2726252423222120,
        0x1f1e1d1c1b1a1918, 0x1716151413121110, 0x0f0e0d0c0b0a0908, 0x0706050403020100);
    __m512i base = _mm512_set1_epi32((int)first);
    uint32_t *end = places;
    for (size_t i = 0; i < words; i++, base = _mm512_add_epi32(base, _mm512_set1_epi32(64))) {
        __m512i packed = _mm512_maskz_compress_epi8(marks[i], offsets);
        uint32_t *out = end;
        end += _mm_popcnt_u64(marks[i]);
        do {
            _mm512_storeu_si512(
                out, _mm512_add_epi32(base, _mm512_cvtepu8_epi32(_mm512_castsi512_si128(packed))));
            packed = _mm512_alignr_epi32(packed, packed, 4);
        } while ((out += 16) < end);
    }
    return (size_t)(end - places);
}

/* The fastest comes first. VBMI2 is needed to pack bytes, and it also rules out the first
 * processors with AVX-512, which lower their clock for such instructions. */
size_t byte_scanners_of_x86(const byte_scanner **usable) {
    static const byte_scanner WITH_AVX512 = {mark_differences_512, list_marks_512,
                                             mark_unit_changes, mark_steps};
    static const byte_scanner WITH_AVX2 = {mark_differences, list_marks, mark_unit_changes,
                                           mark_steps};
    size_t count = 0;
    if (__builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bw"))
        usable[count++] = &WITH_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
        usable[count++] = &WITH_AVX2;
    return count;
}

#else

size_t byte_scanners_of_x86(const byte_scanner **usable) {
    (void)usable;
    return 0;
}

#endif
