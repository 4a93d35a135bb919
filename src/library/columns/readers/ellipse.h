/* The ellipse that has the second moments of the pixel centres. */
#pragma once

#include "columns/column.h"

static inline covariance covariance_of(const table_row *row) {
    const measurements *f = row->region.measurements;
    mlp_point pixel = result_pixel(row->result);
    covariance c = moments_covariance(
        f->moments, MEASUREMENTS_PART(const second_moments, f, row->result->plan.second_moments));
    return (covariance){c.xx * (pixel.x * pixel.x), c.xy * (pixel.x * pixel.y),
                        c.yy * (pixel.y * pixel.y)};
}

/* The difference between the largest and the least variance along any line. */
static inline double variance_gap(covariance c) {
    return sqrt((c.xx - c.yy) * (c.xx - c.yy) + 4 * c.xy * c.xy);
}

static inline double largest_variance(covariance c) {
    return (c.xx + c.yy + variance_gap(c)) / 2;
}

READER(read_major_axis) {
    return cell_of_real(4 * sqrt(largest_variance(covariance_of(row))));
}

/* The minor axis comes from the determinant,, which keeps the digits of a long, thin object. */
READER(read_minor_axis) {
    covariance c = covariance_of(row);
    double determinant = c.xx * c.yy - c.xy * c.xy;
    return cell_of_real(determinant > 0 ? 4 * sqrt(determinant / largest_variance(c)) : 0);
}

READER(read_eccentricity) {
    covariance c = covariance_of(row);
    double gap = variance_gap(c);
    return cell_of_real(gap > 0 ? sqrt(MIN(gap / largest_variance(c), 1)) : 0);
}

READER(read_orientation) {
    covariance c = covariance_of(row);
    return cell_of_real(direction_in_degrees(atan2(2 * c.xy, c.xx - c.yy) / 2));
}
