/* The values of the intensity image within a region. */
#pragma once

#include "columns/column.h"

/* Sums that have seen no value give NaN in every column but the sum itself. */
static inline const intensity_sums *sums_of(const table_row *row, int channel) {
    static const intensity_sums SPOILED = {.sum = (double)NAN};
    const intensity_sums *s = &row->region.intensities[channel];
    return s->has_nan && row->result->intensities.keeps_nan ? &SPOILED : s;
}

static inline mlp_value cell_if_any(const intensity_sums *s, double value) {
    return cell_of_real(s->count > 0 ? value : (double)NAN);
}

READER(read_intensity_mean) {
    const intensity_sums *s = sums_of(row, level);
    return cell_if_any(s, intensity_sums_total(s) / s->count);
}

READER(read_intensity_std) {
    const intensity_sums *s = sums_of(row, level);
    return cell_if_any(s, sqrt(intensity_sums_variance(s)));
}

READER(read_intensity_min) {
    const intensity_sums *s = sums_of(row, level);
    return cell_if_any(s, s->least);
}

READER(read_intensity_max) {
    const intensity_sums *s = sums_of(row, level);
    return cell_if_any(s, s->most);
}

READER(read_intensity_sum) {
    return cell_of_real(intensity_sums_total(sums_of(row, level)));
}

READER(read_weighted_x) {
    return cell_of_real(intensity_sums_centroid(sums_of(row, level), 0));
}

READER(read_weighted_y) {
    return cell_of_real(intensity_sums_centroid(sums_of(row, level), 1));
}

READER(read_weighted_z) {
    return cell_of_real(intensity_sums_centroid(sums_of(row, level), 2));
}
