#include "support/noisy_masks.h"

#include "estimate/smoothing.h"

/* The perimeter of the only object, however small. */
static double outline_of(mask m) {
    mlp_options options = test_options();
    options.smooth = MLP_SMOOTH_AUTO;
    measured got = measure_mask(m, options);
    const double perimeter = mlp_result_total(got.result, "perimeter");
    measured_free(got);
    return perimeter;
}

/* Returns whether changing the pixel keeps the numbers of objects and holes, by Yokoi's number. */
static bool is_simple_point(mask m, int x, int y) {
    static const int AROUND[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                     {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    int is_empty[10], number = 0;
    for (int i = 0; i < 10; i++)
        is_empty[i] = !mask_at(m, x + AROUND[i % 8][0], y + AROUND[i % 8][1]);
    for (int i = 0; i < 8; i += 2)
        number += is_empty[i] - is_empty[i] * is_empty[i + 1] * is_empty[i + 2];
    return number == 1;
}

TEST(noise_is_taken_out_of_the_estimates_only) {
    uint64_t seed = 1;
    for (int round = 0; begin_round(round, 20); round++) {
        bool is_square = round % 2;
        mask m = noisy_shape(&seed, is_square, 0.5);
        measured plain = measure_smoothed(m, 0), got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        double truth = is_square ? 280 : DISC;
        assert_true(plain.objects->perimeter > 1.05 * truth);
        assert_string_equal(last_note(plain), "");
        assert_mentions(last_note(got), "--smooth 0");
        /* The filter is fitted to blurred outlines, and restores a sharp corner only in part. A
         * stronger restoration would lengthen every round object. */
        assert_near(FIRST("perimeter") / truth, 1, is_square ? 0.04 : 0.02);
        /* The filter overshoots beside a corner, which widens a noisy square by up to 2 pixels. */
        assert_near(FIRST("feret_min"), is_square ? 70 : 80, 2.5);
        assert_near(FIRST("solidity"), 1, 0.05);
        /* The scale is cautious, so that real teeth stay, and it leaves a square slightly wavy. */
        assert_near(FIRST("convexity"), 1, is_square ? 0.02 : 0.01);
        assert_memory_equal(got.objects->mlp_length, plain.objects->mlp_length, 4 * sizeof(double));
        const char *const as_drawn[] = {"perimeter_h2", "fractal_dimension", "raggedness"};
        for (size_t i = 0; i < COUNT_OF(as_drawn); i++)
            assert_true(FIRST(as_drawn[i]) == cell_of(plain, MLP_PER_OBJECT, 0, as_drawn[i]));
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
    for (int round = 0; begin_round(round, 40); round++) {
        mask m = noisy_shape(&seed, round % 2, 0);
        measured got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        assert_string_equal(last_note(got), "");
        assert_true(perimeter_of(m, 0) == FIRST("perimeter"));
        measured_free(got);
        free(m.pixels);
    }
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

TEST(small_and_thin_clean_shapes_keep_their_length) {
    uint64_t seed = 8;
    double drawn = 0, smoothed = 0;
    for (int round = 0; begin_round(round, 200); round++) {
        mask m = mask_new(20, 20);
        double centre = 9 + random_real(&seed), phase = 7 * random_real(&seed);
        for (int y = 0; y < 20; y++)
            for (int x = 0; x < 20; x++)
                m.pixels[20 * y + x] = hypot(x - centre, y - 9.3) <
                                       5 + 1.25 * cos(5 * atan2(y - 9.3, x - centre) + phase);
        drawn += perimeter_of(m, 0);
        smoothed += perimeter_of(m, MLP_SMOOTH_AUTO);
        free(m.pixels);
    }
    assert_near(smoothed / drawn, 1, 0.01);
}

/* A flower with five petals, whose edge moves by `jitter` RMS. */
static mask noisy_flower(uint64_t seed, double radius, double petal, double jitter) {
    const int side = (int)(2 * (radius + petal)) + 10;
    mask m = mask_new(side, side);
    const double phase = 7 * random_real(&seed), centre = side / 2.0 + random_real(&seed);
    for (int i = 0; i < side * side; i++) {
        const int row = i / side;
        const double x = i % side - centre, y = row - centre;
        const double noise = random_real(&seed) + random_real(&seed) + random_real(&seed) - 1.5;
        m.pixels[i] =
            radius + petal * cos(5 * atan2(y, x) + phase) - hypot(x, y) > 2 * jitter * noise;
    }
    return m;
}

/* Turns a clean shape into a noisy one, a pixel at a time. On the way, an enlarged shape ceases to
 * be one. */
TEST(one_pixel_never_changes_the_result_by_much) {
    static const struct {
        double radius, petal, jitter;
        int factor;
    } SHAPES[] = {{40, 0, 0.6, 1}, {4, 0, 0.4, 1},  {7, 1, 0.5, 1},  {25, 6, 0.6, 1},
                  {15, 2, 0.9, 1}, {12, 0, 0.3, 2}, {10, 2, 0.3, 3}, {7, 0, 0.3, 4}};
    for (size_t k = 0; has_case(SHAPES, k); k++) {
        const double radius = SHAPES[k].radius, petal = SHAPES[k].petal, factor = SHAPES[k].factor;
        mask clean = noisy_flower(k, radius, petal, 0), m = enlarged(clean, factor, factor, 0);
        mask noisy = noisy_flower(k, radius, petal, SHAPES[k].jitter);
        double before = outline_of(m);
        const int count = m.width * m.height;
        for (int i = 0, place = 0; i < count; i++, place = (place + 7919) % count) {
            const int wanted = mask_at(noisy, place % m.width / SHAPES[k].factor,
                                       place / m.width / SHAPES[k].factor);
            if (m.pixels[place] == wanted || !is_simple_point(m, place % m.width, place / m.width))
                continue;
            m.pixels[place] = (uint8_t)wanted;
            const double after = outline_of(m);
            /* A pixel that opens or closes a dent moves the outline itself by up to 7 pixels.
             * In an enlarged shape, one pixel of several can tip a whole cell. */
            if (fabs(after - before) > MAX(7, 2 * factor))
                fail_msg("pixel %d: from %g to %g", place, before, after);
            before = after;
        }
        free(clean.pixels);
        free(m.pixels);
        free(noisy.pixels);
    }
}

/* A spike of two pixels gives a clean outline its first short inflections. */
TEST(one_spike_is_little_evidence) {
    uint64_t seed = 17;
    mask m = mask_ellipse(&seed, 45, 38, 0.4, 1);
    double largest = 0;
    for (int x = m.width / 4; x < 3 * m.width / 4; x++) {
        uint8_t *tip = m.pixels + x;
        while (!tip[(size_t)2 * (size_t)m.width])
            tip += m.width;
        tip[0] = tip[m.width] = 1;
        measured got = measure_smoothed(m, MLP_SMOOTH_AUTO);
        largest = MAX(largest, FIRST("smoothing"));
        measured_free(got);
        tip[0] = tip[m.width] = 0;
    }
    assert_true(largest < SMOOTHING_FULL_SCALE);
    free(m.pixels);
}

RUN_TESTS(cmocka_unit_test(noise_is_taken_out_of_the_estimates_only),
          cmocka_unit_test(auto_leaves_clean_masks_alone),
          cmocka_unit_test(an_objects_company_does_not_matter),
          cmocka_unit_test(small_and_thin_clean_shapes_keep_their_length),
          cmocka_unit_test(one_pixel_never_changes_the_result_by_much),
          cmocka_unit_test(one_spike_is_little_evidence))
