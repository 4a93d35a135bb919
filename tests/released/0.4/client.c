/* A program as it was built against release 0.4: mlp/mlp.h in this folder is that release's header,
 * and is never edited. It uses every function and field that the release added, and the options
 * that it hands over are followed by bytes that are not its own. */
#include <math.h>

#include "../expect.h"
#include "mlp/mlp.h"

/* Two slices of two channels, and one float for each of their pixels. */
static const uint8_t MASK[2][3] = {{1, 1, 0}, {1, 1, 0}};
static const float VALUES[2][3] = {{2, 4, 9}, {6, NAN, 9}};

typedef struct {
    mlp_options released;
    uint64_t guard;
} guarded_options;

static bool read_band(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    *band = (mlp_band){MASK[y], sizeof MASK[0], 1, context};
    return rows > 0 && page < 4;
}

static mlp_image *open_stack(size_t channels) {
    const mlp_band_source source = {.size = sizeof source,
                                    .width = 3,
                                    .height = 2,
                                    .pages = 2 * channels,
                                    .read = read_band,
                                    .channels = channels,
                                    .slices = 2,
                                    .pixel_width = 1,
                                    .pixel_height = 1,
                                    .pixel_depth = 3,
                                    .unit = "mm"};
    mlp_image *image;
    expect(!mlp_image_from_bands(&source, &image, NULL));
    return image;
}

static void pair_planes(void) {
    mlp_image *mask = open_stack(1), *photo = open_stack(2);
    const mlp_plane *plane = mlp_image_plane(photo, 3);
    expect(plane->is_stated && plane->channel == 1 && plane->slice == 1);
    expect(plane->series == 0 && plane->frame == 0 && !mlp_image_plane(photo, 4));
    size_t page;
    expect(!mlp_image_paired_page(photo, mask, 1, &page, NULL) && page == 2);
    mlp_result *result;
    expect(!mlp_measure(mask, 0, NULL, &result, NULL));
    const mlp_summary *summary = mlp_result_summary(result);
    expect(summary->slice_spacing == 3 && summary->note_count == 1);
    expect(summary->note_kinds[0] == MLP_NOTE_SLICES);
    mlp_result_free(result);
    mlp_image_free(mask);
    mlp_image_free(photo);
}

static void measure_two_intensities(bool keeps_nan) {
    mlp_image *mask, *values;
    expect(!mlp_image_from_pixels(MASK, MLP_UINT8, 3, 2, sizeof MASK[0], &mask, NULL));
    expect(!mlp_image_from_pixels(VALUES, MLP_FLOAT32, 3, 2, sizeof VALUES[0], &values, NULL));
    guarded_options given = {MLP_OPTIONS_INIT, GUARD};
    expect(given.released.smooth == MLP_SMOOTH_AUTO);
    given.released.intensity = mask;
    given.released.more_intensities = (const mlp_image *[]){values};
    given.released.more_intensity_count = 1;
    given.released.keep_nan = keeps_nan;
    given.released.columns = "intensity,smoothing";
    mlp_result *result;
    expect(!mlp_measure(mask, 0, &given.released, &result, NULL));
    const double mean = mlp_result_total(result, "intensity_mean_c2");
    expect(keeps_nan ? isnan(mean) : mean == 4);
    expect(mlp_result_total(result, "intensity_sum_c1") == 4);
    expect(mlp_result_total(result, "smoothing") == 0);
    mlp_result_free(result);
    mlp_image_free(mask);
    mlp_image_free(values);
}

int main(void) {
    pair_planes();
    measure_two_intensities(false);
    measure_two_intensities(true);
    return 0;
}
