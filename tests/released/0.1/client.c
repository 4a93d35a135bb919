/* A program as it was built against release 0.1: mlp/mlp.h in this folder is that release's header,
 * and is never edited. It calls every function there, and each struct that it hands over ends at
 * guard bytes. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../expect.h"
#include "mlp/mlp.h"

static void count_call(void *calls, double share) {
    *(int *)calls += share >= 0 && share <= 1;
}

static void measure_pixels(void) {
    static const int16_t PIXELS[3][5] = {{-2, -2, -2, 0, 0}, {-2, 0, -2, 0, 7}, {-2, -2, -2, 0, 0}};
    int calls = 0;
    struct {
        mlp_options released;
        uint64_t guard;
    } options = {MLP_OPTIONS_INIT, GUARD};
    options.released.levels = 2;
    options.released.pixel_width = 2;
    options.released.unit = "mm";
    options.released.keep_mlp.wanted = options.released.keep_jordan.wanted = true;
    options.released.progress = count_call;
    options.released.progress_context = &calls;
    struct {
        mlp_object released[2];
        uint64_t guard;
    } objects = {.guard = GUARD};

    mlp_image *image;
    mlp_result *result;
    expect(!mlp_image_from_pixels(PIXELS, MLP_INT16, 5, 3, sizeof *PIXELS, &image, NULL));
    expect(!mlp_measure(image, 0, &options.released, &result, NULL) && calls > 0);
    const mlp_summary *s = mlp_result_summary(result);
    expect(s->object_count == 2 && s->levels == 2 && s->pixel_height == 2);
    expect(strcmp(s->unit, "mm") == 0 && s->note_count == 0);
    expect(!mlp_result_read(result, 0, 2, objects.released, sizeof(mlp_object), NULL));
    const mlp_object *ring = objects.released, *dot = ring + 1;
    expect(objects.guard == GUARD && dot->number == 2 && dot->centroid_x == 4.5);
    expect(ring->label.kind == MLP_SIGNED && ring->label.as.i == -2 && ring->touches_border);
    expect(ring->pixels == 8 && ring->holes == 1 && ring->area == 32 && ring->box.width == 3);
    expect(ring->mlp_length[0] == 16 && ring->mlp_length[1] == 16 && ring->mlp_length[2] == 0);
    expect(ring->mlp_outline == 16 && ring->perimeter > 16 && ring->circularity < 1);
    expect(ring->contours->mlp.count == 4 && ring->contours->outer.vertices[0].y == -1);
    expect(ring->contours->next->is_hole && !ring->contours->next->next);

    float cell[3];
    expect(!mlp_image_preview(image, 0, result, (mlp_box){0, 0, 2, 2}, 2, cell, NULL));
    expect(cell[0] == 0.75F);
    mlp_result_free(result);
    mlp_image_free(image);
}

static size_t two_runs(void *context, int32_t y, const int32_t **bounds) {
    *bounds = context;
    return y == 1 ? 2 : 0;
}

static size_t objects_in(mlp_image *image) {
    mlp_result *result;
    expect(mlp_image_page_count(image) == 1 && mlp_image_frame(image, 0).width > 0);
    expect(!mlp_measure(image, 0, NULL, &result, NULL));
    size_t count = mlp_result_summary(result)->object_count;
    mlp_result_free(result);
    mlp_image_free(image);
    return count;
}

static void measure_runs_and_files(const char *sample) {
    mlp_image *image;
    int32_t bounds[] = {1, 3, 5, 6};
    expect(!mlp_image_from_runs(two_runs, bounds, 9, 3, &image, NULL) && objects_in(image) == 2);
    expect(!mlp_image_open(sample, &image, NULL) && objects_in(image) == 7);
    int fd = open(sample, O_RDONLY);
    expect(!mlp_image_open_fd(fd, &image, NULL) && objects_in(image) == 7 && close(fd) == 0);
    struct {
        mlp_error released;
        uint64_t guard;
    } error = {.guard = GUARD};
    expect(mlp_image_open("", &image, &error.released) == MLP_ERROR_IO && !image);
    expect(error.released.status == MLP_ERROR_IO && error.guard == GUARD);
}

static void find_hull(void) {
    const mlp_point inner[] = {{0, 0}, {8, 0}, {8, 8}, {4, 2}, {0, 8}};
    const mlp_point outer[] = {{-1, -1}, {9, -1}, {9, 10}, {4, 5}, {-1, 10}};
    mlp_hull *hull;
    expect(!mlp_relative_hull(inner, 5, outer, 5, &hull, NULL));
    expect(hull->count == 5 && hull->length == 34 && hull->area == 52);
    expect(hull->vertices[3].is_outer && hull->vertices[3].index == 3);
    mlp_hull_free(hull);
    expect(mlp_relative_hull(outer, 5, inner, 5, &hull, NULL) == MLP_ERROR_GEOMETRY);
}

int main(int argc, char **argv) {
    expect(argc == 2 && strchr(mlp_version(), '.'));
    measure_pixels();
    measure_runs_and_files(argv[1]);
    find_hull();
    return 0;
}
