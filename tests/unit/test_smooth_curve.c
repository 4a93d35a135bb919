#include "support/noisy_masks.h"

/* Without the restoration of corners, the square loses over 4 pixels. */
TEST(the_filter_keeps_corners) {
    uint64_t seed = 16;
    for (int round = 0; begin_round(round, 10); round++) {
        mask m = noisy_shape(&seed, true, 0);
        assert_near(perimeter_of(m, 2), 280, 3);
        free(m.pixels);
    }
}

TEST(estimates_are_continuous_in_the_scale) {
    uint64_t seed = 10;
    mask m = noisy_shape(&seed, true, 0.5);
    double perimeter = 0, width = 0;
    for (int step = 0; step < 150; step++) {
        measured got = measure_smoothed(m, step / 50.0);
        if (step > 0 && (fabs(FIRST("perimeter") / perimeter - 1) > 0.01 ||
                         fabs(FIRST("feret_min") - width) > 0.1))
            fail_msg("a jump at the amount %g", step / 50.0);
        perimeter = FIRST("perimeter");
        width = FIRST("feret_min");
        measured_free(got);
    }
    free(m.pixels);
}

TEST(any_width_gives_at_least_the_circle_and_keeps_the_symmetries) {
    static const double SCALES[] = {0.01, 1, 3.7, 50, MLP_MAX_SIDE};
    uint64_t seed = 5;
    for (int round = 0; begin_round(round, 100); round++) {
        mask m = mask_random(&seed, 40, 3), turned = mask_turned(m, round % 8, 0);
        mlp_options options = test_options();
        options.smooth = SCALES[round % 5];
        options.columns = "all";
        measured got = measure_mask(m, options), other = measure_mask(turned, options);
        for (size_t i = 0; i < got.count; i++) {
            const mlp_object *o = &got.objects[i];
            assert_true(o->perimeter >= sqrt(4 * M_PI * o->area) * (1 - 1e-12));
            assert_true(cell_of(got, MLP_PER_OBJECT, i, "feret_min") > 0);
            assert_true(cell_of(got, MLP_PER_OBJECT, i, "contact_length") <= o->perimeter + 1e-9);
        }
        assert_near(mlp_result_total(got.result, "perimeter"),
                    mlp_result_total(other.result, "perimeter"), 1e-6);
        measured_free(got);
        measured_free(other);
        free(m.pixels);
        free(turned.pixels);
    }
    mask disc = noisy_shape(&seed, false, 0.3);
    assert_near(perimeter_of(disc, 1000) / DISC, 1, 0.02);
    free(disc.pixels);
}

RUN_TESTS(cmocka_unit_test(the_filter_keeps_corners),
          cmocka_unit_test(estimates_are_continuous_in_the_scale),
          cmocka_unit_test(any_width_gives_at_least_the_circle_and_keeps_the_symmetries))
