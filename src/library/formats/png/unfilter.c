/*
 * A filter stores each unit (a byte, or two at 16 bits) as its difference from a prediction. In a
 * mask nearly every unit equals its left neighbour, and the residuals show where one might not:
 *
 *   None    where the residual changes      Up      there, and where the row above changes
 *   Sub     where the residual is not 0     Paeth   there, and where the row above changes
 *
 * Only those places are worked out, so pixels are never written, and the row above is kept as
 * runs too. Average has no such rule and visits every unit.
 *
 * For as long as the rows have only two values, bilevel.c has a quicker way.
 */
#include "formats/png/unfilter.h"

#include <string.h>

#include "base/specialized.h"
#include "formats/png/bilevel.h"
#include "image/row_coder.h"

/* Starts are byte offsets. The first run is of the zeros left of the image, and may be empty. */
typedef struct {
    uint32_t *starts;
    uint64_t *values;
    size_t count;
} unit_runs;

struct unfilter {
    const byte_scanner *scanner;
    int bits;
    int32_t width;
    uint32_t size, unit; /* bytes in a row and in a unit */
    unit_runs above, current;
    uint8_t *zeros;
    uint64_t *marks;
    uint32_t *places;
    bilevel *bilevel; /* or NULL */
};

static bool unit_runs_init(unit_runs *runs, uint32_t size) {
    runs->starts = malloc((size + 2 + SCAN_SLACK) * sizeof *runs->starts);
    runs->values = malloc((size + 2 + SCAN_SLACK) * sizeof *runs->values);
    if (!runs->starts || !runs->values)
        return false;
    runs->starts[0] = 0;
    runs->values[0] = 0;
    runs->starts[runs->count = 1] = size;
    return true;
}

unfilter *unfilter_new(int bits, int32_t width, const byte_scanner *scanner) {
    unfilter *u = calloc(1, sizeof *u);
    if (!u)
        return NULL;
    uint32_t size = (uint32_t)(width * bits + 7) / 8;
    *u = (unfilter){scanner,
                    bits,
                    width,
                    size,
                    bits == 16 ? 2 : 1,
                    .zeros = calloc(size + SCAN_SLACK, 1),
                    .marks = malloc(mark_words(size) * sizeof *u->marks),
                    .places = malloc((size + SCAN_SLACK) * sizeof *u->places)};
    bool tries_bilevel = bits == 8 && scanner->mark_steps;
    if (tries_bilevel)
        u->bilevel = bilevel_new(size, scanner);
    if ((u->bilevel || !tries_bilevel) && u->zeros && u->marks && u->places &&
        unit_runs_init(&u->above, size) && unit_runs_init(&u->current, size))
        return u;
    unfilter_free(u);
    return NULL;
}

void unfilter_free(unfilter *u) {
    if (!u)
        return;
    free(u->above.starts);
    free(u->above.values);
    free(u->current.starts);
    free(u->current.values);
    free(u->zeros);
    free(u->marks);
    free(u->places);
    free(u->bilevel);
    free(u);
}

static size_t list_places(const unfilter *u, png_filter filter, const uint8_t *residuals) {
    if (filter == FILTER_AVERAGE) {
        for (uint32_t i = 0; i < u->size / u->unit; i++)
            u->places[i] = i * u->unit;
        return u->size / u->unit;
    }
    uint64_t *marks = u->marks;
    size_t words = mark_words(u->size);
    bool by_change = filter == FILTER_NONE || filter == FILTER_UP;
    u->scanner->mark_differences(residuals, by_change ? residuals - u->unit : u->zeros, u->size,
                                 marks);
    for (size_t i = 0; u->unit == 2 && i < words; i++)
        marks[i] = (marks[i] | marks[i] >> 1) & 0x5555555555555555;
    marks[0] |= 1;
    if (filter == FILTER_UP || filter == FILTER_PAETH)
        for (const uint32_t *s = u->above.starts, *end = s + u->above.count; s < end; s++)
            marks[*s / 64] |= (uint64_t)1 << *s % 64;
    return u->scanner->list_marks(marks, words, 0, u->places);
}

/* Whichever of the three is nearest to left + up - corner. That is the corner only if it lies in
 * the middle third between the other two, and else the one farther from it. */
static inline int paeth(int left, int up, int corner) {
    int low = MIN(left, up), high = MAX(left, up), thirds = 3 * corner - left - up;
    /* Masks replace a branch that would be hard to predict. */
    int unless_high = corner ^ ((corner ^ low) & -(thirds >= high));
    return unless_high ^ ((unless_high ^ high) & -(thirds <= low));
}

SPECIALIZED int restore_byte(png_filter filter, int residual, int left, int up, int corner) {
    int predicted = filter == FILTER_NONE      ? 0
                    : filter == FILTER_SUB     ? left
                    : filter == FILTER_UP      ? up
                    : filter == FILTER_AVERAGE ? (left + up) / 2
                                               : paeth(left, up, corner);
    return (residual + predicted) & 255;
}

SPECIALIZED void restore_units(unfilter *u, png_filter filter, bool is_wide,
                               const uint8_t *residuals, size_t place_count) {
    const unit_runs above = u->above, current = u->current;
    const uint32_t *places = u->places;
    size_t count = 1, run_above = 0;
    int left = 0, up = 0;
    for (size_t i = 0; i < place_count; i++) {
        uint32_t place = places[i];
        int corner = up, value;
        run_above += above.starts[run_above + 1] == place;
        up = (int)above.values[run_above];
        if (is_wide)
            value = restore_byte(filter, residuals[place], left >> 8, up >> 8, corner >> 8) << 8 |
                    restore_byte(filter, residuals[place + 1], left & 255, up & 255, corner & 255);
        else
            value = restore_byte(filter, residuals[place], left, up, corner);
        current.starts[count] = place;
        current.values[count] = (uint64_t)value;
        count += value != left;
        left = value;
    }
    current.starts[u->current.count = count] = u->size;
}

SPECIALIZED void restore_row(unfilter *u, png_filter filter, const uint8_t *residuals) {
    size_t place_count = list_places(u, filter, residuals);
    if (u->unit == 2)
        restore_units(u, filter, true, residuals, place_count);
    else
        restore_units(u, filter, false, residuals, place_count);
}

static bool write_runs(const unfilter *u, run_buffer *out) {
    size_t skip = u->current.starts[1] == 0, count = u->current.count - skip;
    const uint32_t *starts = u->current.starts + skip;
    const uint64_t *values = u->current.values + skip;
    run_writer w;
    if (!run_buffer_begin_row(out, u->bits < 8 ? (size_t)u->width : count, &w))
        return false;
    if (u->bits < 8) {
        int32_t per_byte = 8 / u->bits;
        for (size_t i = 0; i < count; i++)
            add_packed_pixels(&w, (unsigned)values[i], u->bits, (int32_t)starts[i] * per_byte,
                              MIN((int32_t)starts[i + 1] * per_byte, u->width));
    } else {
        memcpy(w.starts, starts, count * sizeof *starts);
        memcpy(w.codes, values, count * sizeof *values);
        for (size_t i = 0; u->unit == 2 && i < count; i++)
            w.starts[i] /= 2;
        w.count = count;
    }
    run_buffer_end_row(out, &w, u->width);
    return true;
}

static bool write_bilevel(const unfilter *u, run_buffer *out) {
    run_writer w;
    if (!run_buffer_begin_row(out, (size_t)u->width + SCAN_SLACK, &w))
        return false;
    w.count = bilevel_runs(u->bilevel, (uint32_t *)w.starts, w.codes);
    run_buffer_end_row(out, &w, u->width);
    return true;
}

/* The last row that was bilevel becomes the row above. */
static void leave_bilevel(unfilter *u) {
    u->above.count = 1 + bilevel_runs(u->bilevel, u->above.starts + 1, u->above.values + 1);
    u->above.starts[u->above.count] = u->size;
    free(u->bilevel);
    u->bilevel = NULL;
}

bool unfilter_row(unfilter *u, png_filter filter, const uint8_t *residuals, run_buffer *out) {
    if (u->bilevel && bilevel_advance(u->bilevel, filter, residuals))
        return write_bilevel(u, out);
    if (u->bilevel)
        leave_bilevel(u);
    /* Each call with a constant filter becomes a loop of its own. */
    switch (filter) {
    case FILTER_NONE:
        restore_row(u, FILTER_NONE, residuals);
        break;
    case FILTER_SUB:
        restore_row(u, FILTER_SUB, residuals);
        break;
    case FILTER_UP:
        restore_row(u, FILTER_UP, residuals);
        break;
    case FILTER_AVERAGE:
        restore_row(u, FILTER_AVERAGE, residuals);
        break;
    case FILTER_PAETH:
        restore_row(u, FILTER_PAETH, residuals);
        break;
    }
    bool ok = write_runs(u, out);
    unit_runs spare = u->above;
    u->above = u->current;
    u->current = spare;
    return ok;
}
