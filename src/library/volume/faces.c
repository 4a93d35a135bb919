#include "volume/faces.h"

#include <string.h>

#include "base/jobs.h"

static bool begin_slices(face_set *s, int32_t first, int32_t end) {
    s->first_slice = first;
    s->slices.count = (size_t)(end - first);
    if (!array_reserve(&s->slices, s->slices.count))
        return false;
    for (size_t i = 0; i < s->slices.count; i++)
        s->slices.items[i] = (face_slice){.first_row = INT32_MAX};
    return true;
}

static void include_row(face_set *s, int32_t slice, int32_t row) {
    face_slice *own = &s->slices.items[slice - s->first_slice];
    own->first_row = MIN(own->first_row, row);
    own->end_row = MAX(own->end_row, row + 1);
}

/* A line's faces are counted two places on. Once summed, the place after it is where to put them,
 * and when they are all there, that has become the start of the next. */
static uint32_t *counter_of(const face_set *s, int32_t slice, int32_t row) {
    const face_slice *own = &s->slices.items[slice - s->first_slice];
    return s->line_starts.items + own->first_line + (row - own->first_row) + 2;
}

static bool begin_lines(face_set *s) {
    size_t lines = 0;
    for (face_slice *own = s->slices.items; own < s->slices.items + s->slices.count; own++) {
        own->first_line = lines;
        lines += (size_t)(own->end_row - own->first_row);
    }
    s->line_starts.count = lines + 2;
    if (!array_reserve(&s->line_starts, s->line_starts.count))
        return false;
    memset(s->line_starts.items, 0, s->line_starts.count * sizeof *s->line_starts.items);
    return true;
}

static bool begin_faces(face_set *s) {
    s->faces.count = 0;
    for (size_t i = 0; i < s->line_starts.count; i++)
        s->line_starts.items[i] = (uint32_t)(s->faces.count += s->line_starts.items[i]);
    return s->faces.count <= UINT32_MAX && array_reserve(&s->faces, s->faces.count);
}

static inline void put_face(const face_set *s, int32_t slice, int32_t row, int32_t at) {
    s->faces.items[counter_of(s, slice, row)[-1]++] = (face){.at = at};
}

static bool take_runs(face_set *s, const voxel_run *runs, size_t count) {
    const voxel_run *end = runs + count;
    if (!begin_slices(s, runs->z, end[-1].z + 1))
        return false;
    for (const voxel_run *run = runs; run < end; run++)
        include_row(s, run->z, run->y);
    if (!begin_lines(s))
        return false;
    for (const voxel_run *run = runs; run < end; run++)
        *counter_of(s, run->z, run->y) += 2;
    if (!begin_faces(s))
        return false;
    for (const voxel_run *run = runs; run < end; run++) {
        put_face(s, run->z, run->y, run->start);
        put_face(s, run->z, run->y, run->end);
    }
    return true;
}

typedef struct {
    const face_set *from;
    face_set *next;
    bool is_counting;
} derivation;

/* There is a face wherever just one of two rows has a voxel: between every other pair of their
 * ends. */
static inline void compare_rows(const derivation *d, face_line above, face_line below,
                                int32_t slice, int32_t row) {
    int32_t last = 0;
    for (bool differ = false; above.first < above.end || below.first < below.end;
         differ = !differ) {
        bool is_above = below.first == below.end ||
                        (above.first < above.end && above.first->at < below.first->at);
        int32_t at = is_above ? above.first++->at : below.first++->at;
        for (int32_t along = last; differ && along < at; along++) {
            if (d->is_counting)
                ++*counter_of(d->next, along, slice);
            else
                put_face(d->next, along, slice, row);
        }
        last = at;
    }
}

static void derive_slice(void *context, size_t index, int worker) {
    (void)worker;
    const derivation *d = context;
    const face_slice own = d->from->slices.items[index];
    int32_t slice = d->from->first_slice + (int32_t)index;
    face_line above = {0};
    for (int32_t row = own.first_row; row <= own.end_row; row++) {
        face_line below = row < own.end_row ? face_set_line(d->from, slice, row) : (face_line){0};
        compare_rows(d, above, below, slice, row);
        above = below;
    }
}

/* Widens *first and *end to take in the runs of a slice. */
static void widen_to_slice(const face_set *s, size_t index, int32_t *first, int32_t *end) {
    const face_slice own = s->slices.items[index];
    for (int32_t row = own.first_row; row < own.end_row; row++) {
        face_line line = face_set_line(s, s->first_slice + (int32_t)index, row);
        if (line.first < line.end) {
            *first = MIN(*first, line.first->at);
            *end = MAX(*end, line.end[-1].at);
        }
    }
}

static bool derive(face_set *next, const face_set *from, int workers) {
    int32_t first = INT32_MAX, end = 0;
    for (size_t i = 0; i < from->slices.count; i++)
        widen_to_slice(from, i, &first, &end);
    if (!begin_slices(next, first, end))
        return false;
    for (size_t i = 0; i < from->slices.count; i++) {
        first = INT32_MAX;
        end = 0;
        widen_to_slice(from, i, &first, &end);
        for (int32_t along = first; along < end; along++)
            include_row(next, along, from->first_slice + (int32_t)i);
    }
    if (!begin_lines(next))
        return false;
    jobs_run(workers, from->slices.count, derive_slice,
             &(derivation){from, next, .is_counting = true});
    if (!begin_faces(next))
        return false;
    jobs_run(workers, from->slices.count, derive_slice,
             &(derivation){from, next, .is_counting = false});
    return true;
}

bool faces_find(face_set sets[3], const voxel_run *runs, size_t count, int workers) {
    return take_runs(&sets[0], runs, count) && derive(&sets[1], &sets[0], workers) &&
           derive(&sets[2], &sets[1], workers);
}

void face_set_free(face_set *s) {
    free(s->slices.items);
    free(s->line_starts.items);
    free(s->faces.items);
}
