/* The convex hull of the true shape. */
#pragma once

#include "columns/readers/size.h"

static inline const convex_measurements *convex_of(const table_row *row) {
    return MEASUREMENTS_PART(const convex_measurements, row->region.measurements,
                             row->result->plan.convex);
}

/* The two estimates are made apart, so each is held to the side of the other that it is on. */
static inline double convex_area_of(const table_row *row) {
    return MAX(convex_of(row)->area, area_of(row));
}

static inline double convex_perimeter_of(const table_row *row) {
    double outline = sum_of(row, row->result->plan.outline_perimeter);
    return row->region.objects > 1 ? convex_of(row)->perimeter
                                   : MIN(convex_of(row)->perimeter, outline);
}

READER(read_feret_max) {
    return cell_of_real(convex_of(row)->feret_max);
}
READER(read_feret_min) {
    return cell_of_real(convex_of(row)->feret_min);
}
READER(read_feret_angle) {
    return cell_of_real(convex_of(row)->feret_angle);
}
READER(read_convex_area) {
    return cell_of_real(convex_area_of(row));
}
READER(read_convex_perimeter) {
    return cell_of_real(convex_perimeter_of(row));
}
READER(read_solidity) {
    return cell_of_real(area_of(row) / convex_area_of(row));
}
READER(read_convexity) {
    return cell_of_real(
        MIN(1, convex_perimeter_of(row) / sum_of(row, row->result->plan.outline_perimeter)));
}
