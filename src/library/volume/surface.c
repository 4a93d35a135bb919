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
                     const source_grid *g) {
    const bool is_on_grid = source_grid_exists(g);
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

static bool add_faces(surface *s, const surface_task *task, const source_grid *grid) {
    s->area = s->border_area = 0;
    s->contacts.count = 0;
    for (int axis = 0; axis < 3; axis++) {
        const face_set *set = &s->faces[axis];
        for (size_t slice = 0; slice < set->slices.count; slice++)
            for (uint32_t i = set->slices.items[slice]; i < set->slices.items[slice + 1]; i++)
                if (!add_line(s, task, axis, set->first_slice + (int32_t)slice,
                              face_set_line(set, i), grid))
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

/* Sets s->scale, and smooths the faces of the object on a grid with cells of that size. */
static bool smooth(surface *s, const surface_task *task, double cell, face_set faces[3],
                   const share_task *shares, const contour_stats *stats) {
    s->scale = task->smooth == MLP_SMOOTH_AUTO
                   ? smoothing_scale_in_pixels(smooth_slopes_choose_scale(stats), cell)
                   : task->smooth;
    const double in_cells = smoothing_scale_in_cells(s->scale, cell);
    return in_cells == 0 || face_shares_smooth(faces, shares, in_cells);
}

/* The sum is taken in one way only, so that the area does not depend on the other columns. */
static bool estimate_on_voxels(surface *s, const surface_task *task, const contour_stats *stats,
                               double *area) {
    if (!smooth(s, task, 1, s->faces, &task->shares, stats) ||
        ((s->scale > 0 || task->wants_border) && !add_faces(s, task, &PIXEL_GRID)))
        return false;
    *area = s->scale > 0 ? s->area : *area;
    return true;
}

static bool estimate_on_grid(surface *s, const surface_task *task, const source_grid *grid) {
    share_task shares = task->shares;
    for (int axis = 0; axis < 3; axis++)
        shares.size[axis] *= grid->factors[axis];
    contour_stats stats;
    return face_shares_find(s->source_faces, &shares, s->source_runs.items, s->source_runs.count,
                            &stats) &&
           smooth(s, task, source_grid_factor(grid), s->source_faces, &shares, &stats) &&
           add_faces(s, task, grid);
}

/* As on a page, a convex object is no evidence, and can only borrow the grid of the volume. */
static bool find_source_grid(surface *s, const surface_task *task, const contour_stats *stats,
                             source_grid *grid) {
    *grid = PIXEL_GRID;
    if (stats->inflected == 0 && !source_grid_exists(task->grid))
        return true;
    if (!source_volume_weigh_planes(&s->planes, s->faces, task->voxels))
        return false;
    s->planes.counts = stats->steps;
    if (stats->inflected > 0 && line_histogram_may_be_enlarged(&s->planes) &&
        !(source_grid_find(grid, &s->planes) &&
          source_volume_add_planes(&s->all_planes, &s->planes)))
        return false;
    source_grid_borrow(grid, &s->planes, task->grid);
    return true;
}

bool surface_measure(surface *s, const surface_task *task, const voxel_run *runs, size_t count) {
    double voxels_within = 0;
    for (size_t i = 0; i < count; i++)
        voxels_within += runs[i].end - runs[i].start;
    s->border_area = s->scale = 0;
    s->contacts.count = s->source_runs.count = 0;
    contour_stats stats;
    source_grid grid;
    if (!face_shares_find(s->faces, &task->shares, runs, count, &stats) ||
        !find_source_grid(s, task, &stats, &grid))
        return false;
    double area = s->area = face_shares_sum(s->faces, &task->shares);
    s->drawn_area = within_bounds(s, &task->shares, area, voxels_within);
    if (smoothing_uses_grid(task->smooth, source_grid_factor(&grid))) {
        if (!array_reserve(&s->source_runs, count))
            return false;
        s->source_runs.count = source_volume_map_runs(&grid, runs, count, s->source_runs.items);
    }
    const double share = s->source_runs.count > 0 ? grid.confidence : 0;
    if (share < 1 && !estimate_on_voxels(s, task, &stats, &area))
        return false;
    if (share > 0) {
        const double scale = s->scale;
        if (!estimate_on_grid(s, task, &grid))
            return false;
        area = (1 - share) * area + share * s->area;
        s->scale = smoothing_scale_in_pixels((1 - share) * scale + share * s->scale, 1);
    }
    settle_parts(s, within_bounds(s, &task->shares, area, voxels_within));
    return true;
}

void surface_free(surface *s) {
    for (int axis = 0; axis < 3; axis++) {
        face_set_free(&s->faces[axis]);
        face_set_free(&s->source_faces[axis]);
    }
    free(s->contacts.items);
    free(s->source_runs.items);
    line_histogram_free(&s->planes);
    line_histogram_free(&s->all_planes);
}
