/* A program as it was built against release 0.3: mlp/mlp.h in this folder is that release's header,
 * and is never edited. It calls every function that the release added, and each struct that it
 * hands over is followed by bytes that are not its own. */
#include <math.h>
#include <string.h>

#include "../expect.h"
#include "mlp/mlp.h"

/* Two slices, each with two objects that a gap of one pixel separates. */
static const uint8_t SLICES[2][3][5] = {{{1, 1, 0, 2, 2}, {1, 1, 0, 2, 2}, {0, 0, 0, 0, 0}},
                                        {{1, 1, 0, 2, 2}, {1, 1, 0, 0, 0}, {0, 0, 0, 0, 0}}};

typedef struct {
    mlp_options released;
    uint64_t guard;
} guarded_options;

static bool read_band(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    *band = (mlp_band){SLICES[page][y], sizeof SLICES[0][0], 1, context};
    return rows > 0;
}

static mlp_image *open_stack(mlp_sample_type type) {
    struct {
        mlp_band_source released;
        uint64_t guard;
    } source = {{.size = sizeof(mlp_band_source),
                 .type = type,
                 .width = 5,
                 .height = 3,
                 .pages = 2,
                 .read = read_band,
                 .channels = 1,
                 .slices = 2,
                 .slices_first = true,
                 .pixel_width = 0.5,
                 .pixel_height = 0.5,
                 .pixel_depth = 2,
                 .unit = "mm"},
                GUARD};
    mlp_image *image;
    expect(!mlp_image_from_bands(&source.released, &image, NULL));
    return image;
}

static bool count_pixels(void *counts, int32_t z, int32_t y, const mlp_run *runs, size_t count) {
    for (size_t i = 0; i < count; i++)
        ((int32_t *)counts)[runs[i].object] += runs[i].end - runs[i].start;
    return z < 2 && y < 3;
}

static void measure_volume(const mlp_image *mask, const mlp_image *intensity) {
    size_t pages[2];
    int channels;
    expect(mlp_image_volume_count(mask) == 1);
    expect(mlp_image_volume_pages(mask, 0, pages) == 2 && pages[1] == 1);
    expect(!mlp_image_channels(intensity, mask, &channels, NULL) && channels == 1);

    guarded_options given = {MLP_OPTIONS_INIT, GUARD};
    given.released.volume = given.released.keep_runs = true;
    given.released.connectivity = 18;
    given.released.intensity = intensity;
    given.released.columns = "default,intensity";
    mlp_result *result;
    expect(!mlp_measure(mask, 0, &given.released, &result, NULL));
    const mlp_summary *summary = mlp_result_summary(result);
    expect(summary->pixel_depth == 2 && summary->last_number == 2 && summary->frame.width == 5);
    double values[2];
    expect(!mlp_result_column(result, MLP_PER_OBJECT, "volume", 0, 2, values, NULL));
    expect(values[0] == 4 && values[1] == 3);
    expect(!mlp_result_column(result, MLP_PER_OBJECT, "intensity_sum", 0, 2, values, NULL));
    expect(values[0] == 8 && values[1] == 6);
    int32_t counts[3] = {0};
    expect(!mlp_result_runs(result, mask, count_pixels, counts, NULL));
    expect(counts[1] == 8 && counts[2] == 6);
    mlp_result_free(result);
}

static void close_gaps_in_a_series(const mlp_image *mask) {
    guarded_options given = {MLP_OPTIONS_INIT, GUARD};
    mlp_options *options = &given.released;
    options->close_gaps = 1;
    options->select = "1,2,9";
    options->preview_window = mlp_image_frame(mask, 0);
    options->preview_step = 5;
    mlp_result *result;
    mlp_series *series;
    expect(!mlp_series_new(options, &series, NULL));
    expect(!mlp_measure(mask, 0, options, &result, NULL));
    expect(mlp_result_total(result, "pixels") == 10 && mlp_result_summary(result)->smooth == 0);
    float cell[3];
    expect(!mlp_image_preview(mask, 0, result, options->preview_window, 5, cell, NULL));
    expect(fabsf(cell[0] - 8.0F / 15) < 0.01F);
    expect(!mlp_series_add(series, result, NULL) && strchr(mlp_series_warning(series), '9'));
    mlp_series_free(series);
    mlp_result_free(result);
}

static void open_slices(const char *path) {
    const char *paths[] = {path, path, path};
    mlp_image *image;
    expect(!mlp_image_open_slices(paths, 3, &image, NULL));
    expect(mlp_image_volume_pages(image, 0, NULL) == 3);
    guarded_options given = {MLP_OPTIONS_INIT, GUARD};
    given.released.background = (mlp_value){MLP_COLOUR, {.u = 0x000000}};
    mlp_result *result;
    expect(!mlp_measure(image, 2, &given.released, &result, NULL));
    expect(mlp_result_summary(result)->object_count == 7);
    mlp_result_free(result);
    mlp_image_free(image);
}

int main(int argc, char **argv) {
    expect(argc == 2);
    mlp_image *mask = open_stack(MLP_UINT8), *ones = open_stack(MLP_BOOLEAN);
    measure_volume(mask, ones);
    close_gaps_in_a_series(mask);
    mlp_image_free(mask);
    mlp_image_free(ones);
    open_slices(argv[1]);
    return 0;
}
