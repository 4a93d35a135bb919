/* The columns of the groups shape, multigrid and default, and the ways to ask for them. */
#include "support/masks.h"

/* Frees the mask. */
static measured measure_all(mask m, mlp_per per, mlp_point pixel) {
    mlp_options options = test_options();
    options.columns = "all";
    options.per = per;
    options.pixel_width = pixel.x;
    options.pixel_height = pixel.y;
    measured got = measure_mask(m, options);
    free(m.pixels);
    return got;
}

static const mlp_point SQUARE = {1, 1};

#define FIRST(name) cell_of(got, MLP_PER_OBJECT, 0, name)
#define LABEL(name) cell_of(got, MLP_PER_LABEL, 0, name)

TEST(a_rectangle_of_oblong_pixels) {
    measured got = measure_all(mask_drawn("#####/#####/#####"), MLP_PER_OBJECT, (mlp_point){1, 4});
    assert_near(FIRST("equivalent_diameter"), sqrt(4 * 60 / M_PI), 1e-12);
    assert_near(FIRST("major_axis"), 4 * 4 * sqrt(2.0 / 3), 1e-12);
    assert_near(FIRST("minor_axis"), 4 * sqrt(2), 1e-12);
    assert_near(FIRST("eccentricity"), sqrt(1 - 2 / (16 * 2.0 / 3)), 1e-12);
    assert_near(FIRST("orientation"), 90, 1e-12);
    assert_near(FIRST("feret_max"), 13, 0.9);
    assert_near(FIRST("feret_min"), 5, 0.3);
    assert_near(fabs(FIRST("feret_angle") - 90), atan2(5, 12) * 180 / M_PI, 1);
    assert_true(FIRST("convex_area") == 60 && FIRST("solidity") == 1 && FIRST("convexity") == 1);
    assert_true(FIRST("convex_perimeter") == FIRST("perimeter") && FIRST("raggedness") == 0);
    assert_true(isnan(FIRST("fractal_dimension")) && isnan(FIRST("channel")));
    measured_free(got);
}

TEST(angles_are_counterclockwise_as_shown) {
    measured got = measure_all(mask_drawn("...#/..#./.#../#..."), MLP_PER_OBJECT, SQUARE);
    assert_near(FIRST("orientation"), 45, 1e-12);
    assert_near(FIRST("feret_angle"), 45, 1e-12);
    assert_true(FIRST("minor_axis") == 0 && FIRST("eccentricity") == 1);
    measured_free(got);
}

TEST(a_pixel_a_line_and_a_checkerboard_are_sensible) {
    const char *drawings[] = {"#", "#######", "#.#.#/.#.#./#.#.#/.#.#./#.#.#"};
    const double longest[] = {1, 7, 7}, narrowest[] = {1, 1, 5};
    for (size_t i = 0; has_case(drawings, i); i++) {
        measured got = measure_all(mask_drawn(drawings[i]), MLP_PER_OBJECT, SQUARE);
        for (size_t k = 0; mlp_column_at(k); k++)
            if (strcmp(mlp_column_at(k)->group, "shape") == 0)
                assert_true(isfinite(FIRST(mlp_column_at(k)->name)));
        assert_near(FIRST("feret_max"), longest[i], 0.35);
        assert_near(FIRST("feret_min"), narrowest[i], 0.3);
        assert_near(FIRST("solidity"), i < 2 ? 1 : 13.0 / 25, 0.001);
        measured_free(got);
    }
}

TEST(raggedness_counts_bumps_and_dents) {
    measured got =
        measure_all(mask_drawn(".#..#../#######/#######/###.###"), MLP_PER_OBJECT, SQUARE);
    assert_near(FIRST("raggedness"), 3.0 * 3 / 26, 1e-12);
    measured_free(got);
}

TEST(ellipses_on_square_and_oblong_pixels) {
    uint64_t seed = 1;
    for (int round = 0; begin_round(round, 40); round++) {
        double angle = (0.1 + 0.8 * random_real(&seed)) * M_PI, height = round % 2 ? 1.7 : 1;
        measured got = measure_all(mask_ellipse(&seed, 90, 50, angle, height), MLP_PER_OBJECT,
                                   (mlp_point){1, height});
        assert_near(FIRST("major_axis"), 180, 0.4);
        assert_near(FIRST("minor_axis"), 100, 0.3);
        assert_near(FIRST("orientation"), 180 - angle * 180 / M_PI, 0.3);
        assert_near(FIRST("feret_max"), 180, height);
        assert_near(FIRST("feret_min"), 100, 0.6 * height);
        assert_near(FIRST("feret_angle"), FIRST("orientation"), 7);
        assert_true(FIRST("solidity") == 1 && FIRST("raggedness") == 0);
        assert_near(FIRST("perimeter_h2") / FIRST("perimeter"), 1, 0.005);
        assert_near(FIRST("perimeter_h4") / FIRST("perimeter"), 1, 0.015);
        assert_near(FIRST("fractal_dimension"), 1, 0.02);
        measured_free(got);
    }
}

TEST(the_dimension_is_the_slope_over_the_steps_that_fit) {
    uint64_t seed = 2;
    measured got = measure_all(mask_ellipse(&seed, 12, 10, 1, 1), MLP_PER_OBJECT, SQUARE);
    assert_near(FIRST("fractal_dimension"),
                1 - log2(FIRST("perimeter_h4") / FIRST("perimeter")) / 2, 1e-12);
    measured_free(got);
}

TEST(a_label_is_one_region) {
    measured got =
        measure_all(mask_drawn("222.....222/222.111.222/222.....222"), MLP_PER_LABEL, SQUARE);
    assert_int_equal(mlp_result_row_count(got.result, MLP_PER_LABEL), 2);
    assert_true(LABEL("label") == 1 && LABEL("object") == 3 && LABEL("bbox_x") == 4);
    const char *names[] = {"objects", "pixels", "centroid_x", "bbox_width", "touches_border"};
    const double values[] = {2, 18, 5.5, 11, 1};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_true(cell_of(got, MLP_PER_LABEL, 1, names[i]) == values[i]);
    assert_near(cell_of(got, MLP_PER_LABEL, 1, "major_axis"), 4 * sqrt(16 + 2.0 / 3), 1e-12);
    assert_near(cell_of(got, MLP_PER_LABEL, 1, "feret_max"), hypot(11, 3), 0.4);
    assert_near(cell_of(got, MLP_PER_LABEL, 1, "convex_area"), 31, 2);
    assert_true(mlp_result_total(got.result, "pixels") == 21);
    assert_true(isnan(mlp_result_total(got.result, "feret_max")));
    measured_free(got);
}

static void check_same_row(measured got, measured other, size_t row, int round) {
    static const char *const SAME[] = {
        "perimeter",   "major_axis",       "minor_axis",    "eccentricity",   "feret_max",
        "feret_min",   "convex_area",      "solidity",      "convexity",      "raggedness",
        "circularity", "convex_perimeter", "border_length", "contact_length", "neighbours"};
    for (size_t i = 0; has_case(SAME, i); i++) {
        double a = cell_of(got, MLP_PER_LABEL, row, SAME[i]);
        double b = cell_of(other, MLP_PER_LABEL, row, SAME[i]);
        /* Where a contour loops back to a vertex of its MLP, the loop may go with either edge. */
        double tolerance = strstr(SAME[i], "_length") ? 0.01 : 1e-6;
        if (!(fabs(a - b) <= tolerance * (1 + a)))
            fail_msg("round %d: %s is %.9g and %.9g", round, SAME[i], a, b);
    }
}

/* Each label of a random mask, since its rows keep their order when the mask is turned. */
TEST(the_eight_symmetries) {
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 60); round++) {
        mask m = mask_random(&seed, 30, 1 + round % 9);
        mlp_point pixel = {1, round % 2 ? 2 : 1};
        measured got = measure_all(mask_turned(m, 0, 0), MLP_PER_LABEL, pixel);
        for (int symmetry = 1; symmetry < 8; symmetry++) {
            bool swaps = symmetry & 4;
            measured other = measure_all(mask_turned(m, symmetry, 0), MLP_PER_LABEL,
                                         swaps ? (mlp_point){pixel.y, pixel.x} : pixel);
            for (size_t row = 0; row < mlp_result_row_count(got.result, MLP_PER_LABEL); row++) {
                check_same_row(got, other, row, round);
                double angle = cell_of(got, MLP_PER_LABEL, row, "orientation");
                angle = (symmetry ^ symmetry >> 1) & 1 ? -angle : angle;
                double off = cell_of(other, MLP_PER_LABEL, row, "orientation") -
                             (swaps ? 90 - angle : angle);
                assert_true(cell_of(got, MLP_PER_LABEL, row, "eccentricity") < 0.01 ||
                            fabs(sin(off * M_PI / 180)) < 1e-6);
            }
            measured_free(other);
        }
        measured_free(got);
        free(m.pixels);
    }
}

static size_t far_corner(void *bounds, int32_t y, const int32_t **out) {
    *out = bounds;
    return y >= ((const int32_t *)bounds)[2];
}

TEST(moments_are_exact_at_the_limits) {
    int32_t boxes[2][3] = {{0, MLP_MAX_SIDE, 0}, {MLP_MAX_SIDE - 3, MLP_MAX_SIDE, 249998}};
    for (int i = 0; i < 2; i++) {
        mlp_image *image;
        measured got = {0};
        const mlp_options options = {sizeof options, .columns = "shape"};
        mlp_image_from_runs(far_corner, boxes[i], MLP_MAX_SIDE, 250000, &image, NULL);
        assert_int_equal(mlp_measure(image, 0, &options, &got.result, NULL), MLP_OK);
        double width = boxes[i][1] - boxes[i][0], height = 250000 - boxes[i][2];
        assert_near(FIRST("major_axis") / sqrt((width * width - 1) * 4 / 3), 1, 1e-14);
        assert_near(FIRST("minor_axis") / sqrt((height * height - 1) * 4 / 3), 1, 1e-14);
        assert_near(FIRST("feret_max"), hypot(width, height), 0.4);
        assert_near(FIRST("feret_min"), height, 0.2);
        measured_free(got);
        mlp_image_free(image);
    }
}

TEST(only_what_is_asked_for_is_computed) {
    mlp_options options = {sizeof options, .columns = "area, mlp_length_h2", .where = "pixels>1"};
    mask m = mask_drawn("#.###/..###/..###");
    measured got = measure_mask(m, options);
    assert_true(got.count == 1 && got.objects->number == 2 && got.objects->mlp_length[1] == 8);
    assert_true(isnan(got.objects->perimeter) && isnan(got.objects->mlp_length[2]));
    double value;
    mlp_error error;
    assert_int_equal(
        mlp_result_column(got.result, MLP_PER_OBJECT, "solidity", 0, 1, &value, &error),
        MLP_ERROR_ARGUMENT);
    assert_mentions(error.message, "not computed");
    assert_int_equal(mlp_result_column(got.result, MLP_PER_LABEL, "area", 0, 1, &value, NULL),
                     MLP_ERROR_ARGUMENT);
    measured_free(got);
    free(m.pixels);
}

RUN_TESTS(cmocka_unit_test(a_rectangle_of_oblong_pixels),
          cmocka_unit_test(angles_are_counterclockwise_as_shown),
          cmocka_unit_test(a_pixel_a_line_and_a_checkerboard_are_sensible),
          cmocka_unit_test(raggedness_counts_bumps_and_dents),
          cmocka_unit_test(ellipses_on_square_and_oblong_pixels),
          cmocka_unit_test(the_dimension_is_the_slope_over_the_steps_that_fit),
          cmocka_unit_test(a_label_is_one_region), cmocka_unit_test(the_eight_symmetries),
          cmocka_unit_test(moments_are_exact_at_the_limits),
          cmocka_unit_test(only_what_is_asked_for_is_computed))
