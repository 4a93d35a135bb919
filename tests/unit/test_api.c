#include "support/masks.h"

static mlp_object measure_one(mlp_image *image) {
    mlp_result *result;
    mlp_object o;
    assert_int_equal(mlp_measure(image, 0, NULL, &result, NULL), MLP_OK);
    assert_int_equal(mlp_result_summary(result)->object_count, 1);
    assert_int_equal(mlp_result_read(result, 0, 1, &o, sizeof o, NULL), MLP_OK);
    assert_null(o.contours);
    mlp_result_free(result);
    mlp_image_free(image);
    return o;
}

TEST(every_sample_type_at_any_stride) {
    const struct {
        const void *sample;
        size_t size;
        mlp_value label;
    } TYPES[] = {[MLP_UINT8] = {&(uint8_t){200}, 1, {MLP_UNSIGNED, {.u = 200}}},
                 [MLP_UINT16] = {&(uint16_t){256}, 2, {MLP_UNSIGNED, {.u = 256}}},
                 [MLP_UINT32] = {&(uint32_t){1U << 31}, 4, {MLP_UNSIGNED, {.u = 1U << 31}}},
                 [MLP_INT8] = {&(int8_t){-3}, 1, {MLP_SIGNED, {.i = -3}}},
                 [MLP_INT16] = {&(int16_t){-300}, 2, {MLP_SIGNED, {.i = -300}}},
                 [MLP_INT32] = {&(int32_t){-70000}, 4, {MLP_SIGNED, {.i = -70000}}},
                 [MLP_FLOAT32] = {&(float){2.5F}, 4, {MLP_REAL, {.real = 2.5}}}};
    for (size_t type = 0; has_case(TYPES, type); type++) {
        /* Three rows of five, unaligned, with rubbish between; the object is in the first. */
        size_t size = TYPES[type].size, stride = 5 * size + 3;
        uint8_t *bytes = malloc(1 + 2 * stride + 5 * size), *first = bytes + 1;
        memset(bytes, 0x55, 1 + 2 * stride);
        for (size_t y = 0; y < 3; y++)
            memset(first + y * stride, 0, 5 * size);
        for (size_t x = 1; x < 4; x++)
            memcpy(first + x * size, TYPES[type].sample, size);
        for (int flips = 0; flips < 2; flips++) {
            mlp_image *image;
            assert_int_equal(mlp_image_from_pixels(flips ? first + 2 * stride : first, type, 5, 3,
                                                   flips ? -(ptrdiff_t)stride : (ptrdiff_t)stride,
                                                   &image, NULL),
                             MLP_OK);
            mlp_object o = measure_one(image);
            assert_int_equal(o.label.kind, TYPES[type].label.kind);
            assert_int_equal(o.label.as.u, TYPES[type].label.as.u);
            assert_int_equal(o.box.y, flips ? 2 : 0);
            assert_near(o.mlp_length[0], 4, 0);
        }
        free(bytes);
    }
}

static size_t wide_band(void *bounds, int32_t y, const int32_t **out) {
    *out = bounds;
    return y > 0;
}

TEST(runs_of_the_widest_image) {
    int32_t bounds[] = {1, MLP_MAX_SIDE};
    mlp_image *image;
    assert_int_equal(mlp_image_from_runs(wide_band, bounds, MLP_MAX_SIDE, 250000, &image, NULL),
                     MLP_OK);
    mlp_object o = measure_one(image);
    assert_int_equal(o.pixels, 3999999ULL * 249999);
    assert_near(o.mlp_length[0], 2 * (3999998 + 249998), 0);
    assert_near(o.centroid_x, 2000000.5, 1e-6);

    mlp_result *result;
    assert_int_equal(mlp_image_from_runs(wide_band, bounds, 100, 2, &image, NULL), MLP_OK);
    assert_int_equal(mlp_measure(image, 0, NULL, &result, NULL), MLP_ERROR_ARGUMENT);
    mlp_image_free(image);
    assert_int_equal(mlp_image_from_runs(wide_band, bounds, MLP_MAX_SIDE, 250001, &image, NULL),
                     MLP_ERROR_LIMIT);
}

TEST(wrong_calls_give_a_code_and_a_message) {
    mlp_image *image;
    mlp_result *result;
    mlp_error error;
    mlp_object o;
    assert_int_equal(mlp_image_open("no such file", &image, &error), MLP_ERROR_IO);
    assert_null(image);
    assert_mentions(error.message, "No such file");
    assert_int_equal(mlp_image_from_pixels("\1\1", MLP_UINT8, 2, 1, 1, &image, &error),
                     MLP_ERROR_ARGUMENT);
    assert_int_equal(mlp_image_from_pixels("\1", MLP_UINT8, 0, 1, 1, &image, &error),
                     MLP_ERROR_ARGUMENT);
    assert_int_equal(mlp_measure(NULL, 0, NULL, &result, &error), MLP_ERROR_ARGUMENT);

    assert_int_equal(mlp_image_from_pixels("\1", MLP_UINT8, 2, 1, 2, &image, &error), MLP_OK);
    const size_t size = sizeof(mlp_options);
    const mlp_options WRONG[] = {{0},
                                 {size, .connectivity = 6},
                                 {size, .levels = 21},
                                 {size, .threads = -1},
                                 {size, .pixel_width = -1}};
    for (size_t i = 0; has_case(WRONG, i); i++) {
        assert_int_equal(mlp_measure(image, 0, &WRONG[i], &result, &error), MLP_ERROR_ARGUMENT);
        assert_null(result);
    }
    assert_int_equal(mlp_measure(image, 1, NULL, &result, &error), MLP_ERROR_ARGUMENT);
    assert_int_equal(mlp_measure(image, 0, NULL, &result, &error), MLP_OK);
    assert_int_equal(mlp_result_read(result, 1, 1, &o, sizeof o, &error), MLP_ERROR_ARGUMENT);
    mlp_result_free(result);
    mlp_image_free(image);
}

TEST(structs_of_a_later_release) {
    struct {
        mlp_options known;
        uint64_t later;
    } options = {.known.size = sizeof options};
    struct {
        mlp_object known;
        uint64_t later;
    } objects[2] = {{.later = 9}};
    mlp_image *image;
    mlp_result *result;
    assert_int_equal(mlp_image_from_pixels("\1\0\2", MLP_UINT8, 4, 1, 4, &image, NULL), MLP_OK);
    assert_int_equal(mlp_measure(image, 0, &options.known, &result, NULL), MLP_OK);
    assert_int_equal(mlp_result_read(result, 0, 2, &objects->known, sizeof *objects, NULL), MLP_OK);
    assert_true(objects[0].later == 0 && objects[1].known.number == 2);
    mlp_result_free(result);
    options.later = 1;
    assert_int_equal(mlp_measure(image, 0, &options.known, &result, NULL), MLP_ERROR_ARGUMENT);
    mlp_image_free(image);
}

/* More objects than stay in memory, in a frame that finishes last and comes first. */
TEST(results_that_spill_to_a_file) {
    mask m = mask_new(1003, 803);
    for (int y = 0; y < m.height; y++)
        for (int x = 0; x < m.width; x++)
            m.pixels[y * m.width + x] = x % 1002 == 0 || y % 802 == 0 || (x % 2 == 0 && y % 2 == 0);
    mlp_options options = MLP_OPTIONS_INIT;
    measured got = measure_mask(m, options);
    assert_int_equal(got.count, 1 + 500 * 400);
    assert_int_equal(got.objects[0].holes, 1);
    for (size_t i = 1; i < got.count; i++) {
        const mlp_object *o = &got.objects[i];
        assert_true(o->number == i + 1 && (size_t)((o->box.y / 2 - 1) * 500 + o->box.x / 2) == i);
    }
    measured_free(got);
    free(m.pixels);
}

TEST(threads_share_an_image) {
    uint64_t seed = 8;
    mask m = mask_random(&seed, 400, 1);
    mlp_image *image;
    assert_int_equal(
        mlp_image_from_pixels(m.pixels, MLP_UINT8, m.width, m.height, m.width, &image, NULL),
        MLP_OK);
    double sums[6] = {0};
#pragma omp parallel for num_threads(3)
    for (int i = 0; i < 6; i++) {
        mlp_options options = {sizeof options, .threads = i + 1};
        mlp_result *result;
        mlp_object o;
        mlp_measure(image, 0, &options, &result, NULL);
        for (size_t k = 0; mlp_result_read(result, k, 1, &o, sizeof o, NULL) == MLP_OK; k++)
            sums[i] += o.perimeter;
        mlp_result_free(result);
    }
    for (int i = 0; i < 6; i++)
        assert_true(sums[i] > 0 && sums[i] == sums[0]);
    mlp_image_free(image);
    free(m.pixels);
}

TEST(previews_average_cells) {
    mlp_image *image;
    mlp_result *result;
    float cells[2][3];
    assert_int_equal(mlp_image_from_pixels("\0\4\0\10\0\4\4\0", MLP_UINT8, 4, 2, 4, &image, NULL),
                     MLP_OK);
    assert_int_equal(mlp_measure(image, 0, NULL, &result, NULL), MLP_OK);
    assert_int_equal(mlp_image_preview(image, 0, result, (mlp_box){1, 0, 3, 2}, 2, *cells, NULL),
                     MLP_OK);
    assert_true(cells[0][0] == 0.75F && cells[1][2] == 0.5F);
    assert_int_equal(mlp_image_preview(image, 0, NULL, (mlp_box){1, 0, 3, 2}, 2, *cells, NULL),
                     MLP_OK);
    assert_true(cells[0][1] == 3 && cells[1][0] == 4);
    assert_int_equal(mlp_image_preview(image, 0, NULL, (mlp_box){2, 0, 3, 2}, 2, *cells, NULL),
                     MLP_ERROR_ARGUMENT);
    mlp_result_free(result);
    mlp_image_free(image);
}

RUN_TESTS(cmocka_unit_test(every_sample_type_at_any_stride),
          cmocka_unit_test(runs_of_the_widest_image),
          cmocka_unit_test(wrong_calls_give_a_code_and_a_message),
          cmocka_unit_test(structs_of_a_later_release),
          cmocka_unit_test(results_that_spill_to_a_file), cmocka_unit_test(threads_share_an_image),
          cmocka_unit_test(previews_average_cells))
