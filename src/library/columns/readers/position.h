/* Where a region is, in pixels. */
#pragma once

#include "columns/column.h"

static inline mlp_value cell_of_mean(const table_row *row, uint64_t doubled_sum) {
    return cell_of_real((double)doubled_sum /
                        (2 * (double)row->region.measurements->moments.pixels));
}

READER(read_centroid_x) {
    return cell_of_mean(row, row->region.measurements->moments.sum_x);
}
READER(read_centroid_y) {
    return cell_of_mean(row, row->region.measurements->moments.sum_y);
}
READER(read_bbox_x) {
    return cell_of_count((uint64_t)row->region.measurements->box.x);
}
READER(read_bbox_y) {
    return cell_of_count((uint64_t)row->region.measurements->box.y);
}
READER(read_bbox_width) {
    return cell_of_count((uint64_t)row->region.measurements->box.width);
}
READER(read_bbox_height) {
    return cell_of_count((uint64_t)row->region.measurements->box.height);
}
READER(read_touches_border) {
    return cell_of_count(result_touches_border(row->result, row->region.measurements));
}
