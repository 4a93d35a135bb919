#include "digitize/contour.h"

#include "base/array.h"

/* Green's theorem: each vertical edge adds or takes away the pixels to its left. */
moments contour_moments(contour c, mlp_box *box) {
    moments m = {0};
    int32_t left = INT32_MAX, right = 0, top = c.coordinates[0], bottom = 0;
    int64_t end = top;
    for (size_t i = c.count; i > 0; i -= 2) {
        int32_t y = c.coordinates[i - 2], x = c.coordinates[i - 1];
        int64_t pixels = x * (end - y);
        m.pixels += pixels;
        m.sum_x += (uint64_t)pixels * (uint64_t)x;
        m.sum_y += (uint64_t)pixels * (uint64_t)(end + y);
        left = MIN(left, x);
        right = MAX(right, x);
        bottom = MAX(bottom, y);
        end = y;
    }
    *box = (mlp_box){left, top, right - left, bottom - top};
    return m;
}

/* The turn at crack point (x, y), whose two edges leave it to the left or not, and up or not. */
static inline corner corner_at(int32_t x, int32_t y, int left, int up, int turns_right) {
    return (corner){
        {x - left, y - up}, (int16_t)(2 * turns_right - 1), (uint16_t)(1 << (left + 2 * up))};
}

void contour_corners(contour c, corner *corners) {
    int32_t last_y = c.coordinates[c.count - 2], last_x = c.coordinates[c.count - 1];
    for (size_t i = 0; i < c.count; i += 2) {
        int32_t y = c.coordinates[i], x = c.coordinates[i + 1];
        int32_t next_y = c.coordinates[i + 2 < c.count ? i + 2 : 0];
        int rightwards = x > last_x, from_above = last_y < y, upwards = next_y < y;
        corners[i] = corner_at(last_x, y, !rightwards, from_above, rightwards ^ from_above);
        corners[i + 1] = corner_at(x, y, rightwards, upwards, rightwards ^ upwards);
        last_x = x;
        last_y = y;
    }
}

contour contour_coarsen(contour c, int32_t *room) {
    /* An edge has shrunk to nothing where a coordinate equals the one two before it. Dropping it
     * joins the edges on either side, which cancels whatever they undo of each other. */
    room[0] = room[1] = -1;
    int32_t *first = room + 2, *end = first;
    for (size_t i = 0; i < c.count; i++) {
        int32_t coarse = (c.coordinates[i] + 1) >> 1;
        *end = coarse;
        end += 1 - 2 * (coarse == end[-2]);
    }
    while (end - first >= 4) {
        if (first[0] == end[-2])
            end -= 2;
        else if (first[1] == end[-1])
            first += 2;
        else
            return (contour){first, (size_t)(end - first)};
    }
    return (contour){first, 0};
}
