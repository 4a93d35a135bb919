#include "volume/slice_contours.h"

static bool trace_row(slice_meter *m, face_line line) {
    const size_t count = line.first ? (size_t)(line.end - line.first) / 2 : 0;
    span *spans = tracer_row_buffer(m->tracer, count);
    for (size_t i = 0; spans && i < count; i++)
        spans[i] = (span){line.first[2 * i].at, line.first[2 * i + 1].at, 0};
    mlp_error ignored;
    return spans && tracer_add_row(m->tracer, count, &m->contours, &ignored);
}

/* An empty row closes all contours, and the tracer then skips to the next row that has runs. */
static bool trace_slice(slice_meter *m, const slice_family *family, size_t index) {
    if (!m->tracer && !(m->tracer = tracer_new(family->connectivity, NULL, NULL)))
        return false;
    m->contours.events.count = m->contours.coordinates.count = 0;
    const face_set *set = family->across;
    bool is_open = false;
    for (uint32_t i = set->slices.items[index], end = set->slices.items[index + 1]; i < end; i++) {
        const face_line line = face_set_line(set, i);
        if (!is_open)
            tracer_restart(m->tracer, line.row);
        is_open = i + 1 < end && set->lines.items[i + 1].row == line.row + 1;
        if (!trace_row(m, line) || (!is_open && !trace_row(m, (face_line){0})))
            return false;
    }
    return true;
}

void slice_contours_visit(slice_meter *m, const slice_family *family, size_t index,
                          contour_visitor *visit) {
    const int32_t slice = family->across->first_slice + (int32_t)index;
    bool ok = !m->has_failed && trace_slice(m, family, index);
    for (size_t i = 0; ok && i < m->contours.events.count; i++) {
        const traced *event = &m->contours.events.items[i];
        ok = event->kind == TRACED_MERGE ||
             visit(m, family, slice, traced_contour(&m->contours, event));
    }
    m->has_failed = !ok;
}

void slice_meter_free(slice_meter *m) {
    tracer_free(m->tracer);
    free(m->contours.events.items);
    free(m->contours.coordinates.items);
    mlp_finder_free(&m->finder);
    free(m->sides.items);
    smooth_curve_free(&m->curve);
}
