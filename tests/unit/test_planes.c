/* The C calls for images of several pages: volumes, channels, and warnings about a whole series. */
#include "support/masks.h"

enum { SIDE = 4 };

/* Every pixel of page p has the value p + 1. */
static bool read_page(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    static const uint8_t VALUES[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    (void)context, (void)y, (void)rows;
    *band = (mlp_band){.pixels = &VALUES[page]};
    return true;
}

static mlp_image *stack_of(size_t pages, size_t channels, size_t slices, bool slices_first) {
    const mlp_band_source source = {.size = sizeof source,
                                    .width = SIDE,
                                    .height = SIDE,
                                    .pages = pages,
                                    .read = read_page,
                                    .channels = channels,
                                    .slices = slices,
                                    .slices_first = slices_first};
    mlp_image *image;
    assert_int_equal(mlp_image_from_bands(&source, &image, NULL), MLP_OK);
    return image;
}

TEST(volumes_list_their_pages) {
    const struct {
        size_t channels, slices;
        bool slices_first;
        size_t volumes, depth, pages_of_last[12];
    } CASES[] = {{0, 0, false, 1, 12, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
                 {2, 3, false, 4, 3, {7, 9, 11}},
                 {2, 3, true, 4, 3, {9, 10, 11}},
                 {1, 6, false, 2, 6, {6, 7, 8, 9, 10, 11}}};
    for (size_t i = 0; has_case(CASES, i); i++) {
        mlp_image *image = stack_of(12, CASES[i].channels, CASES[i].slices, CASES[i].slices_first);
        size_t pages[12] = {0}, volumes = CASES[i].volumes;
        assert_int_equal(mlp_image_volume_count(image), volumes);
        assert_int_equal(mlp_image_volume_pages(image, volumes - 1, pages), CASES[i].depth);
        assert_memory_equal(pages, CASES[i].pages_of_last, sizeof pages);
        assert_int_equal(mlp_image_volume_pages(image, volumes, NULL), 0);
        mlp_image_free(image);
    }
}

TEST(channels_are_counted_against_the_mask) {
    const struct {
        size_t mask_pages;
        int channels; /* 0 if the pair is refused */
    } CASES[] = {{3, 2}, {6, 1}, {4, 0}};
    mlp_image *raw = stack_of(6, 2, 3, false);
    int channels;
    assert_int_equal(mlp_image_channels(raw, NULL, &channels, NULL), MLP_OK);
    assert_int_equal(channels, 2);
    for (size_t i = 0; has_case(CASES, i); i++) {
        mlp_image *mask = stack_of(CASES[i].mask_pages, 0, 0, false);
        assert_int_equal(mlp_image_channels(raw, mask, &channels, NULL),
                         CASES[i].channels ? MLP_OK : MLP_ERROR_ARGUMENT);
        assert_int_equal(channels, CASES[i].channels);
        mlp_image_free(mask);
    }
    mlp_image_free(raw);
}

TEST(a_series_warns_of_labels_that_no_page_has) {
    mlp_options options = MLP_OPTIONS_INIT;
    options.select = "1,3";
    mlp_image *image = stack_of(3, 0, 0, false);
    mlp_series *series;
    assert_int_equal(mlp_series_new(&options, &series, NULL), MLP_OK);
    assert_null(mlp_series_warning(series));
    for (size_t page = 0; page < 3; page++) {
        mlp_result *result;
        assert_int_equal(mlp_measure(image, page, &options, &result, NULL), MLP_OK);
        assert_int_equal(mlp_series_add(series, result, NULL), MLP_OK);
        mlp_result_free(result);
        if (page < 2)
            assert_mentions(mlp_series_warning(series), "--select names 3,");
    }
    assert_null(mlp_series_warning(series));
    mlp_series_free(series);
    mlp_image_free(image);
}

TEST(a_background_beside_a_threshold_gives_a_warning) {
    mlp_options options = MLP_OPTIONS_INIT;
    options.cut = MLP_CUT_THRESHOLD;
    options.background = (mlp_value){MLP_UNSIGNED, {.u = 1}};
    mlp_image *image = stack_of(1, 0, 0, false);
    mlp_result *result;
    assert_int_equal(mlp_measure(image, 0, &options, &result, NULL), MLP_OK);
    const mlp_summary *summary = mlp_result_summary(result);
    assert_int_equal(summary->object_count, 1);
    assert_int_equal(summary->note_count, 1);
    assert_int_equal(summary->note_kinds[0], MLP_WARNING_UNUSED_OPTION);
    mlp_result_free(result);
    mlp_image_free(image);
}

RUN_TESTS(cmocka_unit_test(volumes_list_their_pages),
          cmocka_unit_test(channels_are_counted_against_the_mask),
          cmocka_unit_test(a_series_warns_of_labels_that_no_page_has),
          cmocka_unit_test(a_background_beside_a_threshold_gives_a_warning))
