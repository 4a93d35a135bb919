/* The columns about contacts and neighbours. */
#pragma once

#include "columns/readers/size.h"

READER(read_border_length) {
    return cell_of_real(sum_of(row, row->result->plan.border));
}
READER(read_contact_length) {
    return cell_of_real(row->region.contact_length);
}
READER(read_neighbours) {
    return cell_of_count(row->region.neighbours);
}
READER(read_other_object) {
    return cell_of_count(row->contact->numbers[1]);
}
READER(read_other_label) {
    return label_value(row->result->label_kind, row->contact->labels[1]);
}
READER(read_shared_length) {
    return cell_of_real((row->contact->lengths[0] + row->contact->lengths[1]) / 2);
}
