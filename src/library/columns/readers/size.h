/* Areas and lengths. */
#pragma once

#include "columns/column.h"
#include "estimate/bumps.h"

static inline double area_of(const table_row *row) {
    return (double)row->region.measurements->moments.pixels * row->result->pixel.width *
           row->result->pixel.height;
}

static inline double sum_of(const table_row *row, size_t place) {
    return row->region.measurements->sums[place];
}

READER(read_pixels) {
    return cell_of_count((uint64_t)row->region.measurements->moments.pixels);
}
READER(read_area) {
    return cell_of_real(area_of(row));
}
READER(read_equivalent_diameter) {
    return cell_of_real(sqrt(4 / M_PI * area_of(row)));
}
READER(read_holes) {
    return cell_of_count((uint64_t)(int64_t)sum_of(row, SUM_HOLES));
}
READER(read_perimeter) {
    return cell_of_real(
        level ? measurements_drawn_perimeter(&row->result->plan, row->region.measurements, level)
              : sum_of(row, SUM_PERIMETER));
}
READER(read_perimeter_uncertainty) {
    return cell_of_real(sum_of(row, row->result->plan.uncertainty));
}
READER(read_mlp_length) {
    return cell_of_real(sum_of(row, SUM_LENGTHS + (size_t)level));
}
READER(read_mlp_outline) {
    return cell_of_real(sum_of(row, SUM_OUTLINE));
}

READER(read_circularity) {
    double perimeter = sum_of(row, SUM_PERIMETER);
    return cell_of_real(MIN(1, 4 * M_PI * area_of(row) / (perimeter * perimeter)));
}

READER(read_raggedness) {
    size_t place = row->result->plan.bumps;
    return cell_of_real(
        MIN(1, CRACKS_PER_BUMP * sum_of(row, place + SUM_BUMPS) / sum_of(row, place + SUM_CRACKS)));
}

READER(read_smoothing) {
    return cell_of_real(measurements_smoothing(&row->result->plan, row->region.measurements).scale);
}

/* A ribbon with round ends, of length L from tip to tip and of width w, has the perimeter
 * 2 (L - w) + pi w and the area (L - w) w + pi w^2 / 4. So w is the lesser root of a quadratic. */
static inline double fibre_width_of(const table_row *row) {
    double perimeter = sum_of(row, SUM_PERIMETER), area = area_of(row);
    return 4 * area / (perimeter + sqrt(MAX(perimeter * perimeter - 4 * M_PI * area, 0)));
}

READER(read_fibre_width) {
    return cell_of_real(fibre_width_of(row));
}

READER(read_fibre_length) {
    double width = fibre_width_of(row);
    return cell_of_real(MAX(width + (sum_of(row, SUM_PERIMETER) - M_PI * width) / 2, width));
}
