#include "digitize/shared_cracks.h"

#include <string.h>

bool shared_cracks_add_row(span_row *above, int32_t y, const span *row, size_t count,
                           crack_runs *found) {
    if (!array_reserve(found, found->count + 2 * count + above->count))
        return false;
    for (size_t i = 1; i < count; i++)
        if (row[i - 1].end == row[i].start)
            found->items[found->count++] = (crack_run){row[i].start, y, 0};
    for (size_t i = 0, j = 0; i < count && j < above->count;) {
        span lower = row[i], upper = above->items[j];
        int32_t start = MAX(lower.start, upper.start), end = MIN(lower.end, upper.end);
        if (start < end && lower.label != upper.label)
            found->items[found->count++] = (crack_run){start, y, end - start};
        i += lower.end == end;
        j += upper.end == end;
    }
    if (!array_reserve(above, count))
        return false;
    memcpy(above->items, row, count * sizeof *row);
    above->count = count;
    return true;
}
