/* Green's theorem: each vertical edge adds or takes away the pixels to its left. */
#include "digitize/moments.h"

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

/* The first n odd numbers add up to n^2, and their squares to n (4 n^2 - 1) / 3. */
second_moments contour_second_moments(contour c) {
    second_moments m = {0};
    for (size_t i = 0; i < c.count; i += 2) {
        int64_t from = c.coordinates[i], x = c.coordinates[i + 1], to = c.coordinates[i + 2];
        int64_t pixels = x * (to - from);
        m.xx += (wide_integer)pixels * (4 * x * x - 1);
        m.xy += (wide_integer)pixels * (wide_integer)(x * (to + from));
        m.yy += (wide_integer)pixels * (4 * (to * to + to * from + from * from) - 1);
    }
    return (second_moments){m.xx / 3, m.xy, m.yy / 3};
}

/* Only the last step rounds, so a small object far from the origin loses no digits. */
covariance moments_covariance(moments first, const second_moments *second) {
    wide_integer n = first.pixels, x = first.sum_x, y = first.sum_y;
    double scale = 4 * (double)first.pixels * (double)first.pixels;
    return (covariance){(double)(n * second->xx - x * x) / scale,
                        (double)(n * second->xy - x * y) / scale,
                        (double)(n * second->yy - y * y) / scale};
}
