/* The fast path against libpng. */
#include <zlib.h>

#include "support/png_maker.h"
#include "support/testing.h"

/* Any bytes are valid residuals. Sparse ones make the flat stretches that the fast path skips. */
static png_recipe random_recipe(uint64_t *seed, int largest_side, int filter) {
    png_recipe r = {.width = 1 + random_below(seed, largest_side)};
    r.height = 1 + random_below(seed, largest_side);
    r.bits = 1 << random_below(seed, 5);
    r.chunk_size = (size_t)1 << random_below(seed, 18);
    size_t stride = 1 + (size_t)(r.width * r.bits + 7) / 8;
    uint8_t *bytes = calloc(r.size = stride * r.height, 1);
    int rarity = 1 << random_below(seed, 8), holds = random_below(seed, 2);
    for (size_t i = 0; i < r.size; i++) {
        if (i % stride == 0)
            bytes[i] = (uint8_t)(filter < 5 ? filter : random_below(seed, 5));
        else if (random_below(seed, rarity) == 0)
            bytes[i] = (uint8_t)random_bits(seed);
        else if (holds && i % stride > 2)
            bytes[i] = bytes[i - (r.bits == 16 ? 2 : 1)];
    }
    r.filtered = bytes;
    return r;
}

/* Whether the file was read. Both decoders say the same, and give the same runs. */
static bool decoders_agree(text file) {
    text fast = {0}, slow = {0};
    bool is_read = png_runs(&file, true, &slow);
    assert_int_equal(png_runs(&file, false, &fast), is_read);
    if (is_read) {
        assert_int_equal(fast.bytes.count, slow.bytes.count);
        assert_true(memcmp(fast.bytes.items, slow.bytes.items, slow.bytes.count) == 0);
    }
    text_free(&fast);
    text_free(&slow);
    text_free(&file);
    return is_read;
}

TEST(every_filter_and_depth) {
#ifndef HAVE_ISAL
    skip();
#endif
    uint64_t seed = 1;
    for (int round = 0; begin_round(round, 600); round++) {
        png_recipe r = random_recipe(&seed, round % 101 ? 90 : 1500, round % 6);
        assert_true(decoders_agree(png_make(r)));
        free((void *)r.filtered);
    }
}

static int predicted(int filter, int left, int up, int corner) {
    const int choices[] = {left, up, corner}, aim = left + up - corner;
    int nearest = left;
    for (int i = 1; i < 3; i++)
        nearest = abs(aim - choices[i]) < abs(aim - nearest) ? choices[i] : nearest;
    return ((int[]){0, left, up, (left + up) / 2, nearest})[filter];
}

/* Each pixel is as the one above or to the left, or is drawn anew, now and then in a third grey
 * level. */
static png_recipe bilevel_recipe(uint64_t *seed) {
    png_recipe r = {1 + random_below(seed, 330), 1 + random_below(seed, 20), 8, .chunk_size = 999};
    uint8_t *bytes = calloc(r.size = (size_t)(r.width + 1) * r.height, 1), rows[2][331] = {{0}};
    const int greys[] = {255, 1, 128, random_below(seed, 256)}, grey = greys[random_below(seed, 4)];
    const int rarity = 1 << random_below(seed, 9), has_flaws = random_below(seed, 2);
    r.filtered = bytes;
    for (int y = 0; y < r.height; y++) {
        uint8_t *row = rows[y % 2], *above = rows[1 - y % 2];
        const int filter = *bytes++ = "\0\1\2\4\4\3"[random_below(seed, 5 + has_flaws)];
        const int ways = random_below(seed, 3);
        for (int x = 1; x <= r.width; x++) {
            row[x] = ways + random_below(seed, 2) > 1 ? above[x] : row[x - 1];
            if (random_below(seed, rarity) == 0)
                row[x] = (uint8_t)(grey * random_below(seed, 2));
            if (has_flaws && random_below(seed, 500) == 0)
                row[x] = (uint8_t)(grey * (random_below(seed, 4) - 1));
            *bytes++ = (uint8_t)(row[x] - predicted(filter, row[x - 1], above[x], above[x - 1]));
        }
    }
    return r;
}

TEST(bilevel_masks_and_nearly_so) {
#ifndef HAVE_ISAL
    skip();
#endif
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 1500); round++) {
        png_recipe r = bilevel_recipe(&seed);
        assert_true(decoders_agree(png_make(r)));
        free((void *)r.filtered);
    }
}

TEST(every_cut_and_every_flipped_byte_is_refused) {
    uint64_t seed = 2;
    for (int round = 0; begin_round(round, 4); round++) {
        png_recipe r = random_recipe(&seed, 12, 5);
        r.chunk_size = 20;
        text whole = png_make(r);
        for (size_t i = 0; i < 2 * whole.bytes.count; i++) {
            text file = png_make(r);
            if (i % 2)
                file.bytes.count = i / 2;
            else
                file.bytes.items[i / 2] ^= 0x10;
            assert_false(decoders_agree(file));
        }
        text_free(&whole);
        free((void *)r.filtered);
    }
}

TEST(damage_under_correct_chunk_checksums) {
    uint8_t rows[4][9] = {{0, 1, 1}, {2}, {4, 0, 7}, {1, 9}}, packed[100] = {0};
    png_recipe r = {8, 3, 8, *rows, sizeof rows, 1000};
    assert_false(decoders_agree(png_make(r))); /* a row too many */
    r.height = 5;
    assert_false(decoders_agree(png_make(r)));
    r.height = 4;
    uLongf size = sizeof packed;
    compress(packed, &size, *rows, sizeof rows);
    png_recipe stream = {8, 4, 8, packed, size, 1000};
    for (size_t i = 0; i < size; i++) {
        packed[i] ^= 1;
        /* In the compressed data itself, a few bits do not matter. */
        bool is_read = decoders_agree(png_wrap(stream));
        assert_true(!is_read || (i >= 2 && i < size - 4));
        packed[i] ^= 1;
    }
    stream.size = size - 2;
    assert_false(decoders_agree(png_wrap(stream)));
    stream.size = size + 9; /* spare bytes do no harm */
    assert_true(decoders_agree(png_wrap(stream)));
    rows[3][0] = 5;
    assert_false(decoders_agree(png_make(r)));
}

RUN_TESTS(cmocka_unit_test(every_filter_and_depth), cmocka_unit_test(bilevel_masks_and_nearly_so),
          cmocka_unit_test(every_cut_and_every_flipped_byte_is_refused),
          cmocka_unit_test(damage_under_correct_chunk_checksums))
