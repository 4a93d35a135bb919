#include "volume/faces.h"

#include "base/jobs.h"

/* Ends the lists of lines and of faces, once their counts are known. */
static bool reserve(face_set *s, size_t lines, size_t faces) {
    s->lines.count = lines;
    s->faces.count = faces;
    if (faces > UINT32_MAX || !array_reserve(&s->lines, lines + 1) ||
        !array_reserve(&s->faces, faces))
        return false;
    s->lines.items[lines] = (line_start){.face = (uint32_t)faces};
    s->slices.items[s->slices.count] = (uint32_t)lines;
    return true;
}

static bool begin_slices(face_set *s, int32_t first, int32_t end) {
    s->first_slice = first;
    s->slices.count = (size_t)(end - first);
    return array_reserve(&s->slices, s->slices.count + 1);
}

static bool starts_line(const voxel_run *runs, size_t i) {
    return i == 0 || runs[i].y != runs[i - 1].y || runs[i].z != runs[i - 1].z;
}

static bool take_runs(face_set *s, const voxel_run *runs, size_t count) {
    size_t lines = 0;
    for (size_t i = 0; i < count; i++)
        lines += starts_line(runs, i);
    if (!begin_slices(s, runs->z, runs[count - 1].z + 1) || !reserve(s, lines, 2 * count))
        return false;
    uint32_t line = 0;
    for (size_t i = 0, slices = 0; i < count; i++) {
        while (slices <= (size_t)(runs[i].z - runs->z))
            s->slices.items[slices++] = line;
        if (starts_line(runs, i))
            s->lines.items[line++] = (line_start){runs[i].y, 2 * (uint32_t)i};
        s->faces.items[2 * i] = face_at(runs[i].start);
        s->faces.items[2 * i + 1] = face_at(runs[i].end);
    }
    return true;
}

/* What one job adds to one slice of the next set: first as counts, and then as places. */
typedef struct slice_cursor {
    uint32_t line, face;
    int32_t last_row;
} slice_cursor;

/* The slices of one set become the rows of the next. Each job takes some of them in turn. */
typedef struct {
    const face_set *from;
    face_set *next;
    size_t jobs;
    bool is_counting;
} derivation;

/* There is a face wherever just one of two rows has a voxel: between every other pair of their
 * ends. */
static inline void compare_rows(const derivation *d, slice_cursor *cursors, face_line above,
                                face_line below, int32_t slice, int32_t row) {
    int32_t last = 0;
    for (bool differ = false; above.first < above.end || below.first < below.end;
         differ = !differ) {
        bool is_above = below.first == below.end ||
                        (above.first < above.end && above.first->at < below.first->at);
        int32_t at = is_above ? above.first++->at : below.first++->at;
        for (int32_t along = last; differ && along < at; along++) {
            slice_cursor *c = &cursors[along - d->next->first_slice];
            if (!d->is_counting && c->last_row != slice)
                d->next->lines.items[c->line] = (line_start){slice, c->face};
            if (!d->is_counting)
                d->next->faces.items[c->face] = face_at(row);
            c->line += c->last_row != slice;
            c->face++;
            c->last_row = slice;
        }
        last = at;
    }
}

static void derive_slices(void *context, size_t job, int worker) {
    (void)worker;
    const derivation *d = context;
    const face_set *from = d->from;
    slice_cursor *cursors = d->next->cursors.items + job * d->next->slices.count;
    for (size_t i = from->slices.count * job / d->jobs;
         i < from->slices.count * (job + 1) / d->jobs; i++) {
        const int32_t slice = from->first_slice + (int32_t)i;
        face_line above = {0};
        for (uint32_t line = from->slices.items[i]; line < from->slices.items[i + 1]; line++) {
            const face_line own = face_set_line(from, line);
            compare_rows(d, cursors, above, own, slice, own.row);
            above = own;
            if (line + 1 == from->slices.items[i + 1] ||
                from->lines.items[line + 1].row > own.row + 1) {
                compare_rows(d, cursors, own, (face_line){0}, slice, own.row + 1);
                above = (face_line){0};
            }
        }
    }
}

static bool place_cursors(face_set *s, size_t jobs) {
    size_t lines = 0, faces = 0;
    for (size_t slice = 0; slice < s->slices.count; slice++) {
        s->slices.items[slice] = (uint32_t)lines;
        for (size_t job = 0; job < jobs; job++) {
            slice_cursor *c = &s->cursors.items[job * s->slices.count + slice];
            const slice_cursor counted = *c;
            *c = (slice_cursor){(uint32_t)lines, (uint32_t)faces, -1};
            lines += counted.line;
            faces += counted.face;
        }
    }
    return reserve(s, lines, faces);
}

static bool derive(face_set *next, const face_set *from, int workers) {
    int32_t first = INT32_MAX, end = 0;
    for (uint32_t i = 0; i < from->lines.count; i++) {
        const face_line line = face_set_line(from, i);
        first = MIN(first, line.first->at);
        end = MAX(end, line.end[-1].at);
    }
    derivation d = {from, next, .jobs = MIN((size_t)workers, from->slices.count),
                    .is_counting = true};
    if (!begin_slices(next, first, end) ||
        !array_reserve(&next->cursors, d.jobs * next->slices.count))
        return false;
    for (size_t i = 0; i < d.jobs * next->slices.count; i++)
        next->cursors.items[i] = (slice_cursor){.last_row = -1};
    jobs_run(workers, d.jobs, derive_slices, &d);
    if (!place_cursors(next, d.jobs))
        return false;
    d.is_counting = false;
    jobs_run(workers, d.jobs, derive_slices, &d);
    return true;
}

bool faces_find(face_set sets[3], const voxel_run *runs, size_t count, int workers) {
    return take_runs(&sets[0], runs, count) && derive(&sets[1], &sets[0], workers) &&
           derive(&sets[2], &sets[1], workers);
}

uint32_t face_set_search(const face_set *s, size_t slice, int32_t row) {
    uint32_t line = s->slices.items[slice];
    for (uint32_t count = s->slices.items[slice + 1] - line; count > 1; count -= count / 2)
        line += s->lines.items[line + count / 2].row <= row ? count / 2 : 0;
    return line;
}

const face *face_set_look_up(const face_set *s, int32_t slice, int32_t row, int32_t at,
                             bool is_end) {
    const size_t index = (size_t)(slice - s->first_slice);
    if (index >= s->slices.count || s->slices.items[index] == s->slices.items[index + 1])
        return NULL;
    const face_line line = face_set_line(s, face_set_search(s, index, row));
    const face *f = face_line_find(line, at);
    return line.row == row && f->at == at && (f - line.first) % 2 == is_end ? f : NULL;
}

void face_set_free(face_set *s) {
    free(s->slices.items);
    free(s->lines.items);
    free(s->faces.items);
    free(s->cursors.items);
}
