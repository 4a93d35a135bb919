/* The measurements of objects in a volume. */
#pragma once

#include "columns/readers/position.h"
#include "columns/readers/size.h"
#include "geometry/eigenvalues.h"

static inline const solid_measurements *solid_of(const table_row *row) {
    return MEASUREMENTS_PART(const solid_measurements, row->region.measurements,
                             row->result->plan.solid);
}

static inline double volume_of(const table_row *row) {
    return area_of(row) * row->result->pixel.depth;
}

READER(read_volume) {
    return cell_of_real(volume_of(row));
}

READER(read_sphericity) {
    double volume = volume_of(row);
    return cell_of_real(MIN(cbrt(36 * M_PI * volume * volume) / sum_of(row, SUM_PERIMETER), 1));
}

READER(read_ball_diameter) {
    return cell_of_real(cbrt(6 / M_PI * volume_of(row)));
}

READER(read_centroid_z) {
    return cell_of_mean(row, solid_of(row)->sum_z);
}

READER(read_bbox_z) {
    return cell_of_count((uint64_t)solid_of(row)->z);
}

READER(read_bbox_depth) {
    return cell_of_count((uint64_t)solid_of(row)->depth);
}

/* Returns an axis of the ellipsoid with the second moments of the voxel centres; rank 0 is the
 * longest. */
static inline mlp_value cell_of_axis(const table_row *row, int rank) {
    const measurements *f = row->region.measurements;
    const second_moments *flat =
        MEASUREMENTS_PART(const second_moments, f, row->result->plan.second_moments);
    const second_moments *deep =
        MEASUREMENTS_PART(const second_moments, f, row->result->plan.z_moments);
    const wide_integer products[3][3] = {{flat->xx, flat->xy, deep->xy},
                                         {flat->xy, flat->yy, deep->yy},
                                         {deep->xy, deep->yy, deep->xx}};
    const wide_integer count = f->moments.pixels,
                       sums[3] = {f->moments.sum_x, f->moments.sum_y, solid_of(row)->sum_z};
    const double size[3] = {row->result->pixel.width, row->result->pixel.height,
                            row->result->pixel.depth};
    double matrix[3][3], variances[3];
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++)
            matrix[i][k] = (double)(count * products[i][k] - sums[i] * sums[k]) /
                           (double)(4 * count * count) * (size[i] * size[k]);
    eigenvalues_of_symmetric(matrix, variances);
    return cell_of_real(sqrt(20 * MAX(variances[rank], 0)));
}

READER(read_longest_axis) {
    return cell_of_axis(row, 0);
}

READER(read_middle_axis) {
    return cell_of_axis(row, 1);
}

READER(read_shortest_axis) {
    return cell_of_axis(row, 2);
}
