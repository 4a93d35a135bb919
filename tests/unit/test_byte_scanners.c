#include "image/cpu/byte_scanner.h"
#include "support/testing.h"

TEST(every_version_finds_the_differences) {
    const byte_scanner *scanners[MAX_BYTE_SCANNERS];
    size_t versions = byte_scanners(scanners);
    uint64_t seed = 1;
    for (int round = 0; begin_round(round, 3000); round++) {
        size_t size = (size_t)random_below(&seed, 300), wanted_count = 0;
        uint8_t *a = malloc(size + SCAN_SLACK), *b = malloc(size + SCAN_SLACK);
        uint32_t wanted[300], *places = malloc((size + SCAN_SLACK) * sizeof *places);
        int percent = random_below(&seed, 110);
        for (size_t i = 0; i < size + SCAN_SLACK; i++) {
            a[i] = (uint8_t)random_bits(&seed);
            b[i] = a[i] ^ (random_below(&seed, 100) < percent ? 1 << random_below(&seed, 8) : 0);
            if (i < size && a[i] != b[i])
                wanted[wanted_count++] = (uint32_t)(i + (size_t)round);
        }
        for (size_t v = 0; v < versions; v++) {
            uint64_t marks[5];
            scanners[v]->mark_differences(a, b, size, marks);
            assert_int_equal(
                scanners[v]->list_marks(marks, mark_words(size), (uint32_t)round, places),
                wanted_count);
            assert_memory_equal(places, wanted, wanted_count * sizeof *places);
        }
        free(a);
        free(b);
        free(places);
    }
}

TEST(every_version_finds_the_units_that_change) {
    const byte_scanner *scanners[MAX_BYTE_SCANNERS];
    size_t versions = byte_scanners(scanners);
    uint64_t seed = 2;
    for (int round = 0; begin_round(round, 1500); round++) {
        size_t unit = 2U << round % 3, count = (size_t)random_below(&seed, 193);
        size_t size = (count + 1) * unit < SCAN_SLACK ? SCAN_SLACK : (count + 1) * unit;
        uint8_t *units = calloc(size, 1);
        for (int changes = random_below(&seed, 40); changes > 0; changes--)
            units[random_below(&seed, (int)size)] = (uint8_t)random_bits(&seed);
        for (size_t v = 0; v < versions; v++) {
            uint64_t marks[3];
            scanners[v]->mark_unit_changes(units, unit, count, marks);
            for (size_t i = 0; i < 64 * mark_words(count); i++)
                assert_int_equal(marks[i / 64] >> i % 64 & 1,
                                 i < count &&
                                     memcmp(units + i * unit, units + (i + 1) * unit, unit) != 0);
        }
        free(units);
    }
}

TEST(every_version_finds_the_steps) {
    const byte_scanner *scanners[MAX_BYTE_SCANNERS];
    size_t versions = byte_scanners(scanners);
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 1000); round++) {
        const size_t size = 1 + (size_t)random_below(&seed, 192);
        const uint8_t step = (uint8_t)(1 + random_below(&seed, 255)), back = (uint8_t)-step;
        uint8_t bytes[192 + SCAN_SLACK];
        bool are_all_known = true;
        for (size_t i = 0; i < sizeof bytes; i++) {
            const uint8_t kinds[] = {0, step, back, (uint8_t)random_bits(&seed)};
            bytes[i] = kinds[random_below(&seed, i < size && random_below(&seed, 30) ? 3 : 4)];
            are_all_known &= i >= size || bytes[i] == 0 || bytes[i] == step || bytes[i] == back;
        }
        for (size_t v = 0; v < versions && scanners[v]->mark_steps; v++) {
            uint64_t rises[3], falls[3];
            assert_int_equal(scanners[v]->mark_steps(bytes, size, step, rises, falls),
                             are_all_known);
            for (size_t i = 0; i < 64 * mark_words(size); i++) {
                assert_int_equal(rises[i / 64] >> i % 64 & 1, i < size && bytes[i] == step);
                assert_int_equal(falls[i / 64] >> i % 64 & 1, i < size && bytes[i] == back);
            }
        }
    }
}

RUN_TESTS(cmocka_unit_test(every_version_finds_the_differences),
          cmocka_unit_test(every_version_finds_the_steps),
          cmocka_unit_test(every_version_finds_the_units_that_change))
