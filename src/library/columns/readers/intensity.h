/* The values of the intensity image within a region. */
#pragma once

#include "columns/column.h"

static inline mlp_value cell_if_any(const intensity_sums *s, double value) {
    return cell_of_real(s->count > 0 ? value : (double)NAN);
}

READER(read_intensity_mean) {
    const intensity_sums *s = &row->region.intensities[level];
    return cell_if_any(s, intensity_sums_total(s) / s->count);
}

READER(read_intensity_std) {
    return cell_if_any(&row->region.intensities[level],
                       sqrt(intensity_sums_variance(&row->region.intensities[level])));
}

READER(read_intensity_min) {
    return cell_if_any(&row->region.intensities[level], row->region.intensities[level].least);
}

READER(read_intensity_max) {
    return cell_if_any(&row->region.intensities[level], row->region.intensities[level].most);
}

READER(read_intensity_sum) {
    return cell_of_real(intensity_sums_total(&row->region.intensities[level]));
}

READER(read_weighted_x) {
    return cell_of_real(intensity_sums_centroid(&row->region.intensities[level], 0));
}

READER(read_weighted_y) {
    return cell_of_real(intensity_sums_centroid(&row->region.intensities[level], 1));
}

READER(read_weighted_z) {
    return cell_of_real(intensity_sums_centroid(&row->region.intensities[level], 2));
}
