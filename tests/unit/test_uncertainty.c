#include "support/noisy_masks.h"

TEST(twice_the_uncertainty_covers_the_error) {
    uint64_t seed = 14;
    int covered = 0, round = 0;
    for (; begin_round(round, 100); round++) {
        mask m = noisy_shape(&seed, round % 2, 0.1 * (round % 5));
        measured got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        const double uncertainty = FIRST("perimeter_uncertainty");
        covered += fabs(FIRST("perimeter") - (round % 2 ? 280 : DISC)) <= 2 * uncertainty;
        assert_true(uncertainty < (round % 5 ? 0.04 : 0.015) * FIRST("perimeter"));
        measured_free(got);
        free(m.pixels);
    }
    assert_true(covered >= 0.95 * round);
}

TEST(the_uncertainty_scales_with_the_unit_and_adds_up) {
    uint64_t seed = 15;
    mask m = noisy_shape(&seed, false, 0.8);
    mlp_options options = test_options();
    options.columns = "uncertainty";
    measured plain = measure_mask(m, options);
    options.pixel_width = 0.25;
    measured scaled = measure_mask(m, options);
    double sum = 0;
    for (size_t i = 0; i < plain.count; i++)
        sum += cell_of(plain, MLP_PER_OBJECT, i, "perimeter_uncertainty");
    assert_true(plain.count > 1 && sum > 0);
    assert_near(mlp_result_total(scaled.result, "perimeter_uncertainty") / sum, 0.25, 1e-6);
    measured_free(plain);
    measured_free(scaled);
    free(m.pixels);
}

RUN_TESTS(cmocka_unit_test(twice_the_uncertainty_covers_the_error),
          cmocka_unit_test(the_uncertainty_scales_with_the_unit_and_adds_up))
