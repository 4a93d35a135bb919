/* The values of the intensity image within a region. */
#pragma once

#include "columns/column.h"

static inline mlp_value cell_if_any(const tone_sums *s, double value) {
    return cell_of_real(s->count > 0 ? value : (double)NAN);
}

READER(read_intensity_mean) {
    const tone_sums *s = &row->region.tones[level];
    return cell_if_any(s, tone_sums_total(s) / s->count);
}

READER(read_intensity_std) {
    return cell_if_any(&row->region.tones[level],
                       sqrt(tone_sums_variance(&row->region.tones[level])));
}

READER(read_intensity_min) {
    return cell_if_any(&row->region.tones[level], row->region.tones[level].least);
}

READER(read_intensity_max) {
    return cell_if_any(&row->region.tones[level], row->region.tones[level].most);
}

READER(read_intensity_sum) {
    return cell_of_real(tone_sums_total(&row->region.tones[level]));
}

static inline mlp_value cell_of_weighted(const tone_sums *s, int axis) {
    double total = tone_sums_total(s);
    return cell_of_real(total != 0 ? s->moments[axis] / total : (double)NAN);
}

READER(read_weighted_x) {
    return cell_of_weighted(&row->region.tones[level], 0);
}

READER(read_weighted_y) {
    return cell_of_weighted(&row->region.tones[level], 1);
}

READER(read_weighted_z) {
    return cell_of_weighted(&row->region.tones[level], 2);
}
