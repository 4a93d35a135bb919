#include "support/masks.h"

static const double DISC = 2 * M_PI * 40;

static measured measure_smoothed(mask m, double smooth) {
    mlp_options options = test_options();
    options.smooth = smooth;
    options.columns = "all";
    options.min_pixels = 30;
    options.fill_holes = true;
    return measure_mask(m, options);
}

#define FIRST(name) cell_of(got, MLP_PER_OBJECT, 0, name)

static double perimeter_of(mask m, double smooth) {
    measured got = measure_smoothed(m, smooth);
    double perimeter = mlp_result_total(got.result, "perimeter");
    measured_free(got);
    return perimeter;
}

static const char *last_note(measured got) {
    const mlp_summary *s = mlp_result_summary(got.result);
    return s->note_count ? s->notes[s->note_count - 1].text : "";
}

/* A disc of radius 40, or a turned square of side 70, whose edge moves by `jitter` RMS. */
static mask noisy_shape(uint64_t *seed, bool is_square, double jitter) {
    mask m = mask_new(120, 120);
    double angle = 0.1 + 1.3 * random_real(seed), centre = 60 + random_real(seed);
    for (int i = 0; i < 120 * 120; i++) {
        int row = i / 120;
        double x = i % 120 - centre, y = row - centre;
        double u = x * cos(angle) + y * sin(angle), v = y * cos(angle) - x * sin(angle);
        double depth = is_square ? 35 - MAX(fabs(u), fabs(v)) : 40 - hypot(x, y);
        m.pixels[i] =
            depth > 2 * jitter * (random_real(seed) + random_real(seed) + random_real(seed) - 1.5);
    }
    return m;
}

/* By nearest neighbour, and then cut by `crop` pixels at the left and the top. */
static mask enlarged(mask m, double across, double down, int crop) {
    int width = (int)lround(m.width * across), height = (int)lround(m.height * down);
    mask out = mask_new(width - crop, height - crop);
    for (int y = crop; y < height; y++)
        for (int x = crop; x < width; x++)
            out.pixels[(y - crop) * out.width + x - crop] = (uint8_t)mask_at(
                m, (2 * x + 1) * m.width / (2 * width), (2 * y + 1) * m.height / (2 * height));
    return out;
}

TEST(noise_is_taken_out_of_the_estimates_only) {
    uint64_t seed = 1;
    for (int round = 0; round < rounds(20); round++) {
        bool is_square = round % 2;
        mask m = noisy_shape(&seed, is_square, 0.5);
        measured plain = measure_smoothed(m, 0), got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        double truth = is_square ? 280 : DISC;
        assert_true(plain.objects->perimeter > 1.05 * truth);
        assert_mentions(last_note(plain), "ragged");
        assert_near(FIRST("perimeter") / truth, 1, 0.02);
        assert_near(FIRST("feret_min"), is_square ? 70 : 80, 2.5);
        assert_near(FIRST("solidity"), 1, 0.05);
        assert_near(FIRST("convexity"), 1, 0.01);
        assert_memory_equal(got.objects->mlp_length, plain.objects->mlp_length, 4 * sizeof(double));
        assert_true(got.objects->area == plain.objects->area);
        assert_true(perimeter_of(m, mlp_result_summary(got.result)->smooth) == FIRST("perimeter"));

        mlp_path curve = got.objects->contours->smoothed;
        double drawn = 0;
        for (size_t i = 0, before = curve.count - 1; i < curve.count; before = i++)
            drawn += hypot(curve.points[i].x - curve.points[before].x,
                           curve.points[i].y - curve.points[before].y);
        assert_near(drawn, FIRST("perimeter"), 1e-9);
        measured_free(plain);
        measured_free(got);
        free(m.pixels);
    }
}

TEST(auto_leaves_clean_masks_alone) {
    uint64_t seed = 2;
    for (int round = 0; round < rounds(40); round++) {
        mask m = noisy_shape(&seed, round % 2, 0);
        measured got = measure_smoothed(m, 0);
        assert_string_equal(last_note(got), "");
        assert_true(perimeter_of(m, MLP_SMOOTH_AUTO) == FIRST("perimeter"));
        measured_free(got);
        free(m.pixels);
    }
}

TEST(enlarged_masks_are_measured_on_their_own_grid) {
    static const double FACTORS[][2] = {{2, 2}, {2.7, 2.7}, {4, 4},     {1.5, 1.5},
                                        {2, 3}, {1, 3.3},   {7.25, 2.1}};
    uint64_t seed = 3;
    for (int round = 0; round < rounds(28); round++) {
        const double *f = FACTORS[round % 7];
        int crop = round / 14 % 2 && f[0] >= 2 ? 5 : 0;
        /* Along one axis alone, an enlarged square can be just another polygon. */
        mask small = noisy_shape(&seed, round % 2 && f[0] > 1, 0);
        mask m = enlarged(small, f[0], f[1], crop);
        mlp_options options = test_options();
        options.pixel_width = f[0];
        options.pixel_height = f[1];
        double wanted = only_object(small, options).perimeter;
        measured got = measure_smoothed(m, 0);
        if (!strstr(last_note(got), "enlarged") ||
            mlp_result_summary(got.result)->notes->is_warning != (f[1] >= 2))
            fail_msg("%g by %g: %s", f[0], f[1], last_note(got));
        assert_near(perimeter_of(m, MLP_SMOOTH_AUTO) / wanted, 1, 0.002);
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

TEST(an_objects_company_does_not_matter) {
    uint64_t seed = 6;
    mask own = noisy_shape(&seed, false, 0.3), both = mask_new(120, 240);
    memcpy(both.pixels, own.pixels, (size_t)120 * 120);
    measured alone = measure_smoothed(own, MLP_SMOOTH_AUTO);
    for (int is_clean = 0; is_clean < 2; is_clean++) {
        mask other = noisy_shape(&seed, true, is_clean ? 0 : 0.9);
        memcpy(both.pixels + (size_t)120 * 120, other.pixels, (size_t)120 * 120);
        measured got = measure_smoothed(both, MLP_SMOOTH_AUTO);
        assert_true(FIRST("perimeter") == alone.objects->perimeter);
        assert_true(FIRST("smoothing") > 0);
        assert_int_equal(cell_of(got, MLP_PER_OBJECT, 1, "smoothing") == 0, is_clean);
        measured_free(got);
        free(other.pixels);
    }
    measured_free(alone);
    free(own.pixels);
    free(both.pixels);
}

TEST(pinholes_add_nothing_and_real_holes_count) {
    uint64_t seed = 7;
    mask m = noisy_shape(&seed, false, 0.5);
    for (int i = 0; i < 120 * 120; i++) {
        int row = i / 120;
        m.pixels[i] &= hypot(i % 120 - 60.3, row - 59.8) > 12 && random_below(&seed, 60);
    }
    mlp_options options = test_options();
    options.smooth = MLP_SMOOTH_AUTO;
    options.min_pixels = 30;
    mlp_object o = only_object(m, options);
    assert_true(o.holes > 40);
    assert_near(o.perimeter / (2 * M_PI * (40 + 12)), 1, 0.03);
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
        measured got = measure_smoothed(m, 0);
        assert_string_equal(last_note(got), "");
        measured_free(got);
    }
    free(m.pixels);
}

TEST(any_width_gives_at_least_the_circle_and_keeps_the_symmetries) {
    static const double AMOUNTS[] = {0.01, 1, 3.7, 50, MLP_MAX_SIDE};
    uint64_t seed = 5;
    for (int round = 0; round < rounds(100); round++) {
        mask m = mask_random(&seed, 40, 3), turned = mask_turned(m, round % 8, 0);
        mlp_options options = test_options();
        options.smooth = AMOUNTS[round % 5];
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

RUN_TESTS(cmocka_unit_test(noise_is_taken_out_of_the_estimates_only),
          cmocka_unit_test(auto_leaves_clean_masks_alone),
          cmocka_unit_test(enlarged_masks_are_measured_on_their_own_grid),
          cmocka_unit_test(noise_that_was_enlarged_too),
          cmocka_unit_test(an_objects_company_does_not_matter),
          cmocka_unit_test(pinholes_add_nothing_and_real_holes_count),
          cmocka_unit_test(drawn_boxes_and_diamonds_are_not_enlarged),
          cmocka_unit_test(any_width_gives_at_least_the_circle_and_keeps_the_symmetries))
