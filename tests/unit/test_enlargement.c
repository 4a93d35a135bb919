#include "support/noisy_masks.h"

TEST(enlarged_masks_are_measured_on_their_own_grid) {
    static const double FACTORS[][2] = {{2, 2}, {2.7, 2.7}, {4, 4},     {1.5, 1.5},
                                        {2, 3}, {1, 3.3},   {7.25, 2.1}};
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 28); round++) {
        const double *f = FACTORS[round % 7];
        int crop = round / 14 % 2 && f[0] >= 2 ? 5 : 0;
        /* Along one axis alone, an enlarged square can be just another polygon. */
        mask small = noisy_shape(&seed, round % 2 && f[0] > 1, 0);
        mask m = enlarged(small, f[0], f[1], crop);
        mlp_options options = test_options();
        options.pixel_width = f[0];
        options.pixel_height = f[1];
        double wanted = only_object(small, options).perimeter;
        measured got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        if (!strstr(last_note(got), "enlarged") ||
            mlp_result_summary(got.result)->notes->is_warning)
            fail_msg("%g by %g: %s", f[0], f[1], last_note(got));
        /* A square has few lines across such wide cells, and may be given cells of half the width.
         */
        assert_near(perimeter_of(m, MLP_SMOOTH_AUTO) / wanted, 1, f[0] > 7 ? 0.006 : 0.002);
        measured_free(got);
        free(m.pixels);
    }
}

TEST(noise_that_was_enlarged_too) {
    uint64_t seed = 4;
    mask small = noisy_shape(&seed, false, 0.4), m = enlarged(small, 3, 3, 0);
    assert_near(perimeter_of(m, MLP_SMOOTH_AUTO) / (3 * DISC), 1, 0.01);
    free(small.pixels);
    free(m.pixels);
}

/* Two or three discs have few edges, and those often fall on some grid by chance. */
TEST(sparse_pages_of_clean_discs_are_left_alone) {
    uint64_t seed = 12;
    for (int round = 0; begin_round(round, 400); round++) {
        mask m = mask_new(180, 120);
        for (int left = 0; left < 120 + round % 2 * 60; left += 60) {
            const int r = 4 + random_below(&seed, 22), y = 26 + random_below(&seed, 68);
            const int x = left + r + random_below(&seed, 59 - 2 * r);
            for (int dy = -r; dy <= r; dy++)
                for (int dx = -r; dx <= r; dx++)
                    m.pixels[(y + dy) * 180 + x + dx] = dx * dx + dy * dy < r * r;
        }
        assert_true(perimeter_of(m, MLP_SMOOTH_AUTO) == perimeter_of(m, 0));
        free(m.pixels);
    }
}

TEST(an_enlarged_object_is_found_beside_one_that_is_not) {
    uint64_t seed = 13;
    mask small = mask_ellipse(&seed, 14, 9, 0.5, 1), m = enlarged(small, 3, 3, 0);
    mask page = mask_new(120, m.height + 120), other = noisy_shape(&seed, false, 0);
    for (int i = 0; i < m.width * m.height; i++)
        page.pixels[i / m.width * 120 + i % m.width] = m.pixels[i];
    memcpy(page.pixels + (size_t)m.height * 120, other.pixels, (size_t)120 * 120);
    assert_near(perimeter_of(page, MLP_SMOOTH_AUTO),
                3 * perimeter_of(small, 0) + perimeter_of(other, 0), 1e-3);
    mask made[] = {small, m, page, other};
    for (size_t i = 0; i < COUNT_OF(made); i++)
        free(made[i].pixels);
}

TEST(drawn_boxes_and_diamonds_are_not_enlarged) {
    mask m = mask_new(200, 200);
    for (int drawing = 0; drawing < 2; drawing++) {
        for (int i = 0; i < 200 * 200; i++) {
            int x = i % 200, y = i / 200;
            m.pixels[i] = drawing
                              ? 2 * abs(2 * x - 199) + abs(2 * y - 199) < 160
                              : x / 10 % 4 > 0 && y / 10 % 4 > 0 && (x / 10 % 4 + y / 10 % 4) < 6 &&
                                    x / 10 % 4 != y / 10 % 4 + 2;
        }
        measured got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        assert_string_equal(last_note(got), "");
        measured_free(got);
    }
    free(m.pixels);
}

RUN_TESTS(cmocka_unit_test(enlarged_masks_are_measured_on_their_own_grid),
          cmocka_unit_test(noise_that_was_enlarged_too),
          cmocka_unit_test(sparse_pages_of_clean_discs_are_left_alone),
          cmocka_unit_test(an_enlarged_object_is_found_beside_one_that_is_not),
          cmocka_unit_test(drawn_boxes_and_diamonds_are_not_enlarged))
