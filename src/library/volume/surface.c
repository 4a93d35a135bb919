#include "volume/surface.h"

/* So many slices are done between two looks at whether to stop. */
enum { SLICES_PER_WORKER = 16 };

typedef struct {
    slope_task task;
    slope_meter *meters;
    size_t first;
} family;

static void add_slice(void *context, size_t job, int worker) {
    family *f = context;
    slopes_add_slice(&f->meters[worker], &f->task, f->first + job);
}

static bool add_family(surface *s, const surface_task *task, int axis, slope_meter *meters,
                       int workers) {
    int next = (axis + 1) % 3;
    family f = {.task = {.across = &s->faces[axis],
                         .along = &s->faces[next],
                         .step = {task->size[axis], task->size[next]},
                         .connectivity = task->connectivity == 6 ? 4 : 8,
                         .method = task->method,
                         .weights = task->weights},
                .meters = meters};
    size_t slices = s->faces[axis].slices.count, at_once = (size_t)workers * SLICES_PER_WORKER;
    for (; f.first < slices; f.first += at_once) {
        if (task->must_stop &&
            task->must_stop(task->context, (axis + (double)f.first / (double)slices) / 3))
            return false;
        jobs_run(workers, MIN(at_once, slices - f.first), add_slice, &f);
    }
    for (int worker = 0; worker < workers; worker++)
        if (meters[worker].has_failed)
            return false;
    return true;
}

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

/* `place` is that of the voxel beyond the face. */
static bool look_beyond(surface *s, const surface_task *task, int axis, const int32_t place[3],
                        double area) {
    const voxels *v = task->voxels;
    const int32_t sides[3] = {v->width, v->height, v->depth};
    if (place[axis] < 0 || place[axis] == sides[axis]) {
        s->border_area += area;
        return true;
    }
    uint32_t other = task->wants_contacts ? voxels_object_at(v, place[0], place[1], place[2]) : 0;
    return !other || add_contact(&s->contacts, other, area);
}

static bool add_up_axis(surface *s, const surface_task *task, int axis) {
    const face_set *set = &s->faces[axis];
    double own_area = task->size[(axis + 1) % 3] * task->size[(axis + 2) % 3];
    int32_t place[3], *row = &place[(axis + 1) % 3], *slice = &place[(axis + 2) % 3];
    for (size_t i = 0; i < set->slices.count; i++) {
        *slice = set->first_slice + (int32_t)i;
        for (*row = set->slices.items[i].first_row; *row < set->slices.items[i].end_row; ++*row) {
            const face_line line = face_set_line(set, *slice, *row);
            for (const face *f = line.first; f < line.end; f++) {
                double area = own_area * (1 + (double)f->gain) / sqrt(1 + (double)f->tilt);
                s->area += area;
                place[axis] = f->at - ((f - line.first) % 2 == 0);
                if (task->voxels && !look_beyond(s, task, axis, place, area))
                    return false;
            }
        }
    }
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

void surface_hold_to_bounds(surface *s, const surface_task *task, int64_t voxel_count) {
    double cell = task->size[0] * task->size[1] * task->size[2],
           volume = cell * (double)voxel_count, most = 0;
    for (int axis = 0; axis < 3; axis++)
        most += (double)s->faces[axis].faces.count * cell / task->size[axis];
    double held = MAX(MIN(s->area, most), cbrt(36 * M_PI * volume * volume)),
           scale = held / s->area;
    s->area = held;
    s->border_area *= scale;
    for (keyed *c = s->contacts.items; c && c < s->contacts.items + s->contacts.count; c++)
        *c = contact_of(c->key, area_of_contact(*c) * scale);
}

bool surface_measure(surface *s, const surface_task *task, const voxel_run *runs, size_t count,
                     slope_meter *meters, int workers) {
    s->area = s->border_area = 0;
    s->contacts.count = 0;
    bool ok = faces_find(s->faces, runs, count, workers);
    for (int axis = 0; ok && axis < 3; axis++)
        ok = add_family(s, task, axis, meters, workers);
    for (int axis = 0; ok && axis < 3; axis++)
        ok = add_up_axis(s, task, axis);
    return ok && join_contacts(&s->contacts);
}

void surface_free(surface *s) {
    for (int axis = 0; axis < 3; axis++)
        face_set_free(&s->faces[axis]);
    free(s->contacts.items);
}
