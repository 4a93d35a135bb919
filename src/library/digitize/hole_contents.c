#include "digitize/hole_contents.h"

#include "digitize/moments.h"

static size_t offset_of(const recent_rows *rows, int32_t y) {
    return rows->offsets[(size_t)y % COUNT_OF(rows->offsets)] - rows->discarded;
}

static void discard_old_rows(recent_rows *rows) {
    size_t old = offset_of(rows, MAX(rows->count - MAX_SMALL_HOLE_SIDE, 0));
    size_t kept = rows->starts.count - old;
    if (old <= kept)
        return;
    memmove(rows->starts.items, rows->starts.items + old, kept * sizeof *rows->starts.items);
    rows->starts.count = kept;
    rows->discarded += old;
}

bool recent_rows_add(recent_rows *rows, const span *spans, size_t count) {
    discard_old_rows(rows);
    if (!array_reserve(&rows->starts, rows->starts.count + count))
        return false;
    int32_t *starts = rows->starts.items + rows->starts.count;
    for (size_t i = 0; i < count; i++)
        starts[i] = spans[i].start;
    rows->starts.count += count;
    rows->count++;
    rows->offsets[(size_t)rows->count % COUNT_OF(rows->offsets)] =
        rows->discarded + rows->starts.count;
    return true;
}

/* The index of the first span of row y that starts at column x or later. */
static int64_t first_start_from(const recent_rows *rows, int32_t y, int32_t x) {
    size_t low = offset_of(rows, y), high = offset_of(rows, y + 1);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (rows->starts.items[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return (int64_t)low;
}

static bool is_small(const recent_rows *rows, contour hole, double pixel_limit) {
    if (rows->count - hole.coordinates[0] > MAX_SMALL_HOLE_SIDE)
        return false;
    mlp_box box;
    return (double)-contour_moments(hole, &box).pixels < pixel_limit &&
           box.width <= MAX_SMALL_HOLE_SIDE;
}

/* A hole's left and right edges run in opposite directions. So the signed sum of the span indices
 * along its vertical edges counts the spans that start between them. */
bool hole_is_small_and_empty(const recent_rows *rows, contour hole, double pixel_limit) {
    if (!is_small(rows, hole, pixel_limit))
        return false;
    int64_t spans_inside = 0;
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)hole.count; edge += 2) {
        int32_t from = hole.coordinates[edge - 2], to = hole.coordinates[edge];
        int64_t sign = to > from ? 1 : -1;
        for (int32_t y = MIN(from, to); y < MAX(from, to); y++)
            spans_inside += sign * first_start_from(rows, y, hole.coordinates[edge - 1]);
    }
    return spans_inside == 0;
}

void recent_rows_free(recent_rows *rows) {
    free(rows->starts.items);
}
