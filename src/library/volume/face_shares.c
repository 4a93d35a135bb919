#include "volume/face_shares.h"

#include "base/jobs.h"
#include "estimate/smoothing.h"
#include "volume/slopes.h"
#include "volume/smooth_slopes.h"

/* So many slices are done between two looks at whether to stop. */
enum { SLICES_PER_WORKER = 16 };

typedef struct {
    slice_family family;
    slice_meter *meters;
    contour_visitor *visit;
    size_t first;
} slice_batch;

static void visit_slice(void *context, size_t job, int worker) {
    slice_batch *b = context;
    slice_contours_visit(&b->meters[worker], &b->family, b->first + job, b->visit);
}

static bool visit_family(face_set faces[3], const share_task *task, int axis, double scale) {
    const int next = (axis + 1) % 3;
    slice_batch b = {.family = {.across = &faces[axis],
                                .along = &faces[next],
                                .step = {task->size[axis], task->size[next]},
                                .connectivity = task->connectivity == 6 ? 4 : 8,
                                .method = task->method,
                                .weights = task->weights,
                                .judges_noise = task->judges_noise,
                                .scale = scale},
                     .meters = task->meters,
                     .visit = scale > 0 ? smooth_slopes_add_contour : slopes_add_contour};
    const size_t slices = faces[axis].slices.count,
                 at_once = (size_t)task->workers * SLICES_PER_WORKER;
    for (; b.first < slices; b.first += at_once) {
        const double done = scale > 0 ? 1 : (axis + (double)b.first / (double)slices) / 3;
        if (task->must_stop && task->must_stop(task->context, done))
            return false;
        jobs_run(task->workers, MIN(at_once, slices - b.first), visit_slice, &b);
    }
    for (int worker = 0; worker < task->workers; worker++)
        if (task->meters[worker].has_failed)
            return false;
    return true;
}

static bool visit_families(face_set faces[3], const share_task *task, double scale) {
    return visit_family(faces, task, 0, scale) && visit_family(faces, task, 1, scale) &&
           visit_family(faces, task, 2, scale);
}

bool face_shares_find(face_set faces[3], const share_task *task, const voxel_run *runs,
                      size_t count, contour_stats *stats) {
    if (!faces_find(faces, runs, count, task->workers) || !visit_families(faces, task, 0))
        return false;
    for (const face_set *set = faces; set < faces + 3; set++)
        for (face *f = set->faces.items; f < set->faces.items + set->faces.count; f++)
            f->share = (1 + f->share) / sqrtf(1 + f->tilt);
    *stats = (contour_stats){0};
    for (slice_meter *m = task->meters; m < task->meters + task->workers; m++) {
        contour_stats_add(stats, &m->stats);
        m->stats = (contour_stats){0};
    }
    return true;
}

bool face_shares_smooth(face_set faces[3], const share_task *task, double scale) {
    for (const face_set *set = faces; set < faces + 3; set++)
        for (face *f = set->faces.items; f < set->faces.items + set->faces.count; f++)
            smooth_slopes_begin(f);
    if (!visit_families(faces, task, scale))
        return false;
    const double part = smoothing_length_share(scale);
    for (const face_set *set = faces; set < faces + 3; set++)
        for (face *f = set->faces.items; f < set->faces.items + set->faces.count; f++)
            f->share = (float)((1 - part) * (double)f->share + part * smooth_slopes_share(f));
    return true;
}

double face_shares_sum(const face_set faces[3], const share_task *task) {
    double area = 0;
    for (int axis = 0; axis < 3; axis++) {
        double shares = 0;
        for (size_t i = 0; i < faces[axis].faces.count; i++)
            shares += (double)faces[axis].faces.items[i].share;
        area += shares * area_of_face(task, axis);
    }
    return area;
}
