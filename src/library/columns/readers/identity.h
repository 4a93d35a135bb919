/* Which page, object or label a row is about. */
#pragma once

#include "columns/column.h"

READER(read_nothing) {
    (void)row;
    return (mlp_value){MLP_NO_VALUE};
}

READER(read_page) {
    return cell_of_count(row->result->page + 1);
}
READER(read_object) {
    return cell_of_count(row->region.number);
}
READER(read_objects) {
    return cell_of_count(row->region.objects);
}
READER(read_label) {
    return label_value(row->result->label_kind, row->region.label);
}

static inline mlp_value cell_of_place(uint32_t place) {
    return place ? cell_of_count(place) : (mlp_value){MLP_NO_VALUE};
}

READER(read_channel) {
    return cell_of_place(row->result->place.channel);
}
READER(read_slice) {
    return cell_of_place(row->result->place.slice);
}
READER(read_frame) {
    return cell_of_place(row->result->place.frame);
}
