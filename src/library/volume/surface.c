#include "volume/surface.h"

#include "estimate/smoothing.h"
#include "volume/smooth_slopes.h"
#include "volume/source_volume.h"

static keyed contact_of(uint64_t object, double area) {
    return (keyed){object, (mlp_value){.as.real = area}.as.u};
}

/* Adds to the last of the list if that is the same object. */
static bool add_contact(keyed_list *list, uint64_t object, double area) {
    if (list->count == 0 || list->items[list->count - 1].key != object)
        return array_push(list, contact_of(object, area));
    keyed *last = &list->items[list->count - 1];
    *last = contact_of(object, area_of_contact(*last) + area);
    return true;
}

static bool join_contacts(keyed_list *list) {
    size_t count = list->count;
    if (!sort_by_key(list))
        return false;
    list->count = 0;
    for (size_t i = 0; i < count; i++)
        if (!add_contact(list, list->items[i].key, area_of_contact(list->items[i])))
            return false;
    return true;
}

/* `place` is that of the voxel beyond the face. A small cavity is noise only if it is empty. */
static bool add_face(surface *s, const surface_task *task, int axis, const int32_t place[3],
                     const face *f) {
    const voxels *v = task->voxels;
    const int32_t sides[3] = {v->width, v->height, v->depth};
    const bool is_border = place[axis] < 0 || place[axis] == sides[axis];
    const uint32_t other = !is_border && (task->wants_contacts || f->pinhole)
                               ? voxels_object_at(v, place[0], place[1], place[2])
                               : 0;
    const double area = area_of_face(&task->shares, axis) * (double)f->share *
                        (other ? 1 : 1 - f->pinhole / (double)UINT8_MAX);
    s->area += area;
    s->border_area += is_border ? area : 0;
    return !other || !task->wants_contacts || add_contact(&s->contacts, other, area);
}

/* A face takes the share of the source's face that it is part of, if there is one. */
static bool add_line(surface *s, const surface_task *task, int axis, int32_t slice, face_line line,
                     bool is_on_grid) {
    const source_grid *g = task->grid;
    const int next = (axis + 1) % 3, last = (axis + 2) % 3;
    int32_t place[3];
    place[next] = line.row;
    place[last] = slice;
    for (const face *f = line.first; f < line.end; f++) {
        const bool is_end = (f - line.first) % 2;
        const face *source =
            is_on_grid ? face_set_look_up(&s->source_faces[axis], source_cell(g, last, slice),
                                          source_cell(g, next, line.row),
                                          source_line(g, axis, f->at), is_end)
                       : NULL;
        place[axis] = f->at - !is_end;
        if (!add_face(s, task, axis, place, source ? source : f))
            return false;
    }
    return true;
}

static bool add_faces(surface *s, const surface_task *task, bool is_on_grid) {
    s->area = 0;
    for (int axis = 0; axis < 3; axis++) {
        const face_set *set = &s->faces[axis];
        for (size_t slice = 0; slice < set->slices.count; slice++)
            for (uint32_t i = set->slices.items[slice]; i < set->slices.items[slice + 1]; i++)
                if (!add_line(s, task, axis, set->first_slice + (int32_t)slice,
                              face_set_line(set, i), is_on_grid))
                    return false;
    }
    return join_contacts(&s->contacts);
}

/* No surface is smaller than the ball of its volume, or larger than its voxels' faces. */
static double within_bounds(const surface *s, const share_task *task, double area,
                            double voxels_within) {
    const double volume = voxels_within * task->size[2] * area_of_face(task, 2);
    double most = 0;
    for (int axis = 0; axis < 3; axis++)
        most += (double)s->faces[axis].faces.count * area_of_face(task, axis);
    return MAX(MIN(area, most), cbrt(36 * M_PI * volume * volume));
}

/* Faces count with their signs, so a tiny part can come out negative, or the parts can exceed the
 * whole. They are made positive, and scaled to fit. */
static void settle_parts(surface *s, double area) {
    double parts = fabs(s->border_area);
    for (size_t i = 0; i < s->contacts.count; i++)
        parts += fabs(area_of_contact(s->contacts.items[i]));
    const double factor = parts > 0 ? area / MAX(s->area, parts) : 0;
    s->area = area;
    s->border_area = fabs(s->border_area) * factor;
    for (keyed *c = s->contacts.items; c && c < s->contacts.items + s->contacts.count; c++)
        *c = contact_of(c->key, fabs(area_of_contact(*c)) * factor);
}

/* Sets s->scale, and smooths the faces of the object on `grid`. */
static bool smooth(surface *s, const surface_task *task, const source_grid *grid, face_set faces[3],
                   const share_task *shares, const contour_stats *stats) {
    s->scale = task->smooth == MLP_SMOOTH_AUTO
                   ? smoothing_scale_in_pixels(smooth_slopes_choose_scale(stats), grid)
                   : task->smooth;
    const double in_cells = smoothing_scale_in_cells(s->scale, grid);
    return in_cells == 0 || face_shares_smooth(faces, shares, in_cells);
}

static bool smooth_on_grid(surface *s, const surface_task *task) {
    share_task shares = task->shares;
    for (int axis = 0; axis < 3; axis++)
        shares.size[axis] *= task->grid->factors[axis];
    contour_stats stats;
    return face_shares_find(s->source_faces, &shares, s->source_runs.items, s->source_runs.count,
                            &stats) &&
           smooth(s, task, task->grid, s->source_faces, &shares, &stats);
}

bool surface_measure(surface *s, const surface_task *task, const voxel_run *runs, size_t count) {
    double voxels_within = 0;
    for (size_t i = 0; i < count; i++)
        voxels_within += runs[i].end - runs[i].start;
    s->border_area = s->scale = 0;
    s->contacts.count = s->source_runs.count = 0;
    contour_stats stats;
    if (!face_shares_find(s->faces, &task->shares, runs, count, &stats))
        return false;
    contour_stats_add(&s->stats, &stats);
    s->area = face_shares_sum(s->faces, &task->shares);
    s->drawn_area = within_bounds(s, &task->shares, s->area, voxels_within);
    if (source_grid_exists(task->grid)) {
        if (!array_reserve(&s->source_runs, count))
            return false;
        s->source_runs.count =
            source_volume_map_runs(task->grid, runs, count, s->source_runs.items);
    }
    const bool is_on_grid = s->source_runs.count > 0;
    if (!(is_on_grid ? smooth_on_grid(s, task)
                     : smooth(s, task, &PIXEL_GRID, s->faces, &task->shares, &stats)))
        return false;
    /* The sum is taken in one way only, so that the area does not depend on the other columns. */
    const double drawn_sum = s->area;
    if ((s->scale > 0 || task->wants_border) && !add_faces(s, task, is_on_grid))
        return false;
    settle_parts(
        s, within_bounds(s, &task->shares, s->scale > 0 ? s->area : drawn_sum, voxels_within));
    return true;
}

void surface_free(surface *s) {
    for (int axis = 0; axis < 3; axis++) {
        face_set_free(&s->faces[axis]);
        face_set_free(&s->source_faces[axis]);
    }
    free(s->contacts.items);
    free(s->source_runs.items);
}
