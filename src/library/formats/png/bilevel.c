/*
 * A pixel is dark or lit, and so is its prediction: every filter but Average predicts 0, the pixel
 * above or the one to the left. A residual of the lit value says that a pixel is lit where dark was
 * predicted, and its negative says the opposite.
 *
 * Without this path, a run on one thread takes 9% longer on the porous workload, and 4% on cells.
 */
#include "formats/png/bilevel.h"

#include <stdlib.h>
#include <string.h>

#include "base/specialized.h"

/* This value is its own negative, so that a residual would not tell which of the two it means. */
enum { HALFWAY = 128 };

typedef struct {
    uint64_t *lit, *run_starts;
} bit_row;

struct bilevel {
    const byte_scanner *scanner;
    uint32_t width;
    uint8_t value; /* of a lit pixel */
    bit_row last, next;
    uint64_t words[];
};

bilevel *bilevel_new(uint32_t width, const byte_scanner *scanner) {
    const size_t words = mark_words(width);
    bilevel *levels = calloc(1, sizeof *levels + 4 * words * sizeof *levels->words);
    if (!levels)
        return NULL;
    levels->scanner = scanner;
    levels->width = width;
    levels->value = UINT8_MAX;
    levels->last = (bit_row){levels->words, levels->words + words};
    levels->next = (bit_row){levels->words + 2 * words, levels->words + 3 * words};
    levels->last.run_starts[0] = 1;
    return levels;
}

/* The next row comes holding its rises and falls. Returns whether each of them was predicted the
 * other way. */
SPECIALIZED bool restore(png_filter filter, const uint64_t *last, bit_row next, size_t words) {
    uint64_t wrong = 0, left_carry = 0, corner_carry = 0;
    for (size_t i = 0; i < words; i++) {
        const uint64_t rises = next.lit[i], falls = next.run_starts[i];
        const uint64_t above = filter == FILTER_NONE ? 0 : last[i];
        /* With two values, Paeth's filter goes by the pixel above just where that starts a run. */
        const uint64_t by_left = filter == FILTER_SUB     ? UINT64_MAX
                                 : filter == FILTER_PAETH ? ~(above ^ (above << 1 | corner_carry))
                                                          : 0;
        const uint64_t copies = by_left & ~falls & ~rises;
        const uint64_t surely_lit = rises | (above & ~by_left & ~falls);
        /* In this sum, a carry starts at each pixel that is surely lit, and runs along those that
         * copy it. */
        const uint64_t lit =
            surely_lit | (copies & ~((copies | surely_lit) + surely_lit + left_carry));
        const uint64_t left = lit << 1 | left_carry;
        const uint64_t predicted = (left & by_left) | (above & ~by_left);
        wrong |= (predicted & rises) | (~predicted & falls);
        next.lit[i] = lit;
        next.run_starts[i] = lit ^ left;
        left_carry = lit >> 63;
        corner_carry = above >> 63;
    }
    return !wrong;
}

ALSO_FOR_AVX2 static bool try_row(bilevel *levels, png_filter filter, const uint8_t *residuals) {
    const bit_row next = levels->next;
    const uint64_t *last = levels->last.lit;
    const size_t words = mark_words(levels->width);
    if (!levels->scanner->mark_steps(residuals, levels->width, levels->value, next.lit,
                                     next.run_starts))
        return false;
    bool fits = filter == FILTER_NONE  ? restore(FILTER_NONE, last, next, words)
                : filter == FILTER_SUB ? restore(FILTER_SUB, last, next, words)
                : filter == FILTER_UP  ? restore(FILTER_UP, last, next, words)
                                       : restore(FILTER_PAETH, last, next, words);
    if (!fits)
        return false;
    const uint64_t within = UINT64_MAX >> (64 * words - levels->width);
    next.lit[words - 1] &= within;
    next.run_starts[words - 1] &= within;
    next.run_starts[0] |= 1;
    levels->next = levels->last;
    levels->last = next;
    return true;
}

/* Under a dark row, the first residual that is not 0 is a pixel's own value. */
static bool adopt_value(bilevel *levels, const uint8_t *residuals) {
    for (size_t i = 0; i < mark_words(levels->width); i++)
        if (levels->last.lit[i])
            return false;
    uint32_t x = 0;
    while (x + 1 < levels->width && residuals[x] == 0)
        x++;
    levels->value = residuals[x];
    return levels->value != HALFWAY;
}

bool bilevel_advance(bilevel *levels, png_filter filter, const uint8_t *residuals) {
    if (filter == FILTER_AVERAGE)
        return false;
    return try_row(levels, filter, residuals) ||
           (adopt_value(levels, residuals) && try_row(levels, filter, residuals));
}

size_t bilevel_runs(const bilevel *levels, uint32_t *starts, uint64_t *values) {
    size_t count =
        levels->scanner->list_marks(levels->last.run_starts, mark_words(levels->width), 0, starts);
    const uint64_t first = (levels->last.lit[0] & 1) * levels->value,
                   second = first ^ levels->value;
    const uint64_t four[4] = {first, second, first, second};
    for (size_t i = 0; i < count; i += 4)
        memcpy(values + i, four, sizeof four);
    return count;
}
