/* For scripts/fit-constants. Reads connected solids, each as its width, height and depth and the
 * size of a voxel on a line, and then a byte for each voxel. Prints each one's area without any
 * gain, and what each term of the gain adds at a weight of 1. */
#include <stdio.h>

#include "volume/face_shares.h"
#include "volume/slopes.h"

typedef ARRAY(voxel_run) run_array;

static bool read_runs(int width, int height, int depth, run_array *runs) {
    runs->count = 0;
    for (int row = 0; row < height * depth; row++) {
        for (int x = 0, start = 0, was_set = 0; x <= width; x++) {
            int is_set = x < width && getchar() > 0;
            start = is_set && !was_set ? x : start;
            if (was_set && !is_set &&
                !array_push(runs, ((voxel_run){start, x, row % height, row / height})))
                return false;
            was_set = is_set;
        }
    }
    return runs->count > 0;
}

int main(void) {
    face_set faces[3] = {0};
    slice_meter meter = {0};
    run_array runs = {0};
    bool ok = true;
    for (char line[200], *rest; ok && (rest = fgets(line, sizeof line, stdin));) {
        double n[6], plain = 0;
        for (size_t i = 0; i < COUNT_OF(n); i++)
            n[i] = strtod(rest, &rest);
        ok = read_runs((int)n[0], (int)n[1], (int)n[2], &runs);
        for (int term = -1; ok && term < GAIN_TERMS; term++) {
            float weights[GAIN_TERMS + 1] = {0};
            weights[term + 1] = 1;
            const share_task task = {.size = {n[3], n[4], n[5]},
                                     .connectivity = 26,
                                     .weights = weights + 1,
                                     .meters = &meter,
                                     .workers = 1};
            ok = face_shares_find(faces, &task, runs.items, runs.count, &(contour_stats){0});
            const double area = face_shares_sum(faces, &task);
            printf("%.17g%c", area - plain, term + 1 < GAIN_TERMS ? ' ' : '\n');
            plain = term < 0 ? area : plain;
        }
    }
    for (int axis = 0; axis < 3; axis++)
        face_set_free(&faces[axis]);
    slice_meter_free(&meter);
    free(runs.items);
    return !ok;
}
