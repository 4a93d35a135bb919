/* A program as it was built against release 0.2: mlp/mlp.h in this folder is that release's header,
 * and is never edited. It calls every function that the release added, and each struct that it
 * hands over is followed by bytes that are not its own. */
#include <math.h>
#include <string.h>

#include "../expect.h"
#include "mlp/mlp.h"

static const uint8_t PAGES[2][3][4] = {{{1, 1, 2, 0}, {1, 1, 2, 0}, {0, 0, 0, 0}},
                                       {{0, 0, 0, 0}, {0, 5, 0, 5}, {0, 0, 0, 0}}};

static bool read_band(void *calls, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    *(int *)calls += rows > 0;
    *band = (mlp_band){PAGES[page][y], sizeof PAGES[0][0], 1, NULL};
    return true;
}

static bool always(void *context) {
    return context == NULL;
}

static mlp_image *image_of_bands(int *calls) {
    struct {
        mlp_band_source released;
        uint64_t guard[8];
    } source = {{sizeof(mlp_band_source), MLP_UINT8, false, 4, 3, 2, 2, read_band, NULL, calls}};
    memset(source.guard, 0x5a, sizeof source.guard);
    mlp_image *image;
    expect(!mlp_image_from_bands(&source.released, &image, NULL));
    expect(!mlp_image_split_channels(image, NULL) && mlp_image_page_count(image) == 2);
    return image;
}

static void read_columns(const mlp_result *result, const mlp_options *options) {
    size_t all = 1, count;
    while (mlp_column_at(all))
        all++;
    const mlp_column **chosen = calloc(all, sizeof(mlp_column *));
    expect(!mlp_columns_choose("all", NULL, chosen, &count, NULL) && count <= all);
    expect(!mlp_columns_choose("label,area", options, chosen, &count, NULL) && count == 2);
    expect(strcmp(chosen[1]->group, "default") == 0 && chosen[1]->dimension == 2);
    expect(chosen[0]->type == MLP_COLUMN_LABEL && chosen[0]->offered & 1U << MLP_PER_CONTACT);
    mlp_value cells[4];
    expect(!mlp_result_cells(result, MLP_PER_OBJECT, chosen, 2, 0, 2, cells, NULL));
    expect(cells[2].kind == MLP_UNSIGNED && cells[2].as.u == 2 && cells[3].as.real == 2);
    free(chosen);

    double values[2];
    expect(!mlp_result_column(result, MLP_PER_OBJECT, "neighbours", 0, 2, values, NULL));
    expect(values[0] == 1 && values[1] == 1 && mlp_result_total(result, "mlp_length") == 6);
    expect(mlp_result_column(result, MLP_PER_OBJECT, "solidity", 0, 2, values, NULL));
    expect(isnan(mlp_result_total(result, "border_width")));
}

static void measure_pages(void) {
    int calls = 0;
    mlp_image *image = image_of_bands(&calls);
    struct {
        mlp_options released;
        uint64_t guard;
    } given = {MLP_OPTIONS_INIT, GUARD};
    mlp_options *options = &given.released;
    options->per = MLP_PER_LABEL;
    options->columns = "default,contact";
    options->where = "area>=2";
    options->select = "1-2,5";
    options->smooth = 1.5;
    options->threads = 1;
    options->whole_labels = options->keep_edge.wanted = options->keep_mlp.wanted = true;
    expect(!mlp_options_check(options, NULL));

    mlp_result *results[2];
    size_t failed;
    expect(!mlp_measure_pages(image, 0, 2, options, results, &failed, NULL) && calls >= 4);
    expect(mlp_result_row_count(results[1], MLP_PER_LABEL) == 1);
    expect(mlp_result_row_count(results[1], MLP_PER_OBJECT) == 2);
    expect(mlp_result_summary(results[0])->smooth == 1.5);
    read_columns(results[0], options);
    mlp_object square;
    expect(!mlp_result_read(results[0], 0, 1, &square, sizeof square, NULL));
    expect(square.contours->edge.count == 8 && square.contours->smoothed.count > 0);
    mlp_result_free(results[0]);
    mlp_result_free(results[1]);

    options->must_stop = always;
    expect(mlp_measure_pages(image, 1, 1, options, results, &failed, NULL) == MLP_ERROR_STOPPED);
    expect(failed == 1 && !results[0]);
    mlp_image_free(image);
}

static void find_hull(void) {
    const mlp_point inner[] = {{0, 0}, {8, 0}, {4, 1}, {4, 4}};
    const mlp_point outer[] = {{-1, -1}, {20, -1}, {-1, 20}};
    const mlp_point bow[] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    const mlp_hull_options options = {sizeof options, MLP_METHOD_FUNNEL, NULL, NULL};
    mlp_hull *hull;
    expect(!mlp_relative_hull_with(inner, 4, outer, 3, &options, &hull, NULL) && hull->area == 16);
    mlp_hull_free(hull);
    expect(!mlp_polygon_check(inner, 4, NULL));
    expect(mlp_polygon_check(bow, 4, NULL) == MLP_ERROR_GEOMETRY);
}

int main(void) {
    measure_pages();
    find_hull();
    return 0;
}
