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

static mask perforated_ring(uint64_t seed, double jitter, uint8_t filling) {
    mask m = noisy_shape(&seed, false, jitter);
    for (int i = 0; i < 120 * 120; i++) {
        int row = i / 120;
        double radius = hypot(i % 120 - 60.3, row - 59.8);
        if (radius < 12)
            m.pixels[i] = 0;
        else if (radius > 15 && radius < 35 && i % 120 % 6 == 0 && row % 6 == 0)
            m.pixels[i] = filling;
    }
    return m;
}

static double ring_perimeter(double jitter, uint8_t filling, double smooth) {
    mlp_options options = test_options();
    options.smooth = smooth;
    options.min_pixels = 30;
    mlp_object o = only_object(perforated_ring(7, jitter, filling), options);
    assert_true(o.holes > 80);
    return o.perimeter;
}

TEST(pinholes_add_nothing_and_real_holes_count) {
    const double ring = 2 * M_PI * (40 + 12), pinhole = sqrt(4 * M_PI);
    assert_near(ring_perimeter(0.5, 0, MLP_SMOOTH_AUTO) / ring, 1, 0.03);
    assert_near(ring_perimeter(0.5, 0, 2.5) / ring, 1, 0.03);
    /* Holes are real among clean edges, and where another object lies in them. */
    assert_true(ring_perimeter(0, 0, MLP_SMOOTH_AUTO) == ring_perimeter(0, 0, 0));
    assert_true(ring_perimeter(0.5, 2, MLP_SMOOTH_AUTO) > ring + 80 * pinhole);
    assert_true(ring_perimeter(0.5, 2, 2.5) > ring + 80 * pinhole);
}

/* A plate with one small hole of a random shape, far down the page. */
TEST(a_hole_with_another_object_in_it_is_no_pinhole) {
    uint64_t seed = 11;
    mlp_options options = test_options();
    options.smooth = 9;
    for (int round = 0; begin_round(round, 200); round++) {
        mask m = mask_new(40, 220);
        memset(m.pixels, 1, (size_t)40 * 220);
        int place = 40 * (20 + random_below(&seed, 180)) + 20, island = place;
        m.pixels[place] = 0;
        for (int step = 1; step < 18; step++) {
            place += (const int[]){1, -1, 40, -40}[random_below(&seed, 4)];
            m.pixels[place] = 0;
            island = random_below(&seed, step) ? island : place;
        }
        m.pixels[island] = round % 2 ? 2 : 0;
        measured got = measure_mask(m, options);
        memset(m.pixels, 1, (size_t)40 * 220);
        double added = got.objects->perimeter - only_object(m, options).perimeter;
        /* The path may enclose a piece of the plate, which is then another object too. */
        if ((added > 1e-9) != (got.count > 1))
            fail_msg("round %d: %zu objects, and the hole adds %g", round, got.count, added);
        measured_free(got);
    }
}

typedef struct {
    mask m;
    int32_t rows;
} counted_mask;

static bool count_rows(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    counted_mask *source = context;
    source->rows += rows;
    *band = (mlp_band){.pixels = source->m.pixels + (page * 120 + (size_t)y) * 120,
                       .row_stride = 120,
                       .column_stride = 1};
    return true;
}

TEST(by_default_a_page_is_smoothed_in_one_pass) {
    counted_mask counted = {perforated_ring(7, 0.5, 0), 0};
    const mlp_band_source source = {.size = sizeof source,
                                    .width = 120,
                                    .height = 120,
                                    .pages = 1,
                                    .band_height = 120,
                                    .read = count_rows,
                                    .context = &counted};
    mlp_image *image;
    mlp_result *result;
    assert_int_equal(mlp_image_from_bands(&source, &image, NULL), MLP_OK);
    assert_int_equal(mlp_measure(image, 0, NULL, &result, NULL), MLP_OK);
    assert_true(mlp_result_summary(result)->smooth > 1);
    assert_int_equal(counted.rows, 120);
    mlp_result_free(result);
    mlp_image_free(image);
    free(counted.m.pixels);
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

RUN_TESTS(cmocka_unit_test(noise_is_taken_out_of_the_estimates_only),
          cmocka_unit_test(auto_leaves_clean_masks_alone),
          cmocka_unit_test(enlarged_masks_are_measured_on_their_own_grid),
          cmocka_unit_test(noise_that_was_enlarged_too),
          cmocka_unit_test(an_objects_company_does_not_matter),
          cmocka_unit_test(pinholes_add_nothing_and_real_holes_count),
          cmocka_unit_test(small_and_thin_clean_shapes_keep_their_length),
          cmocka_unit_test(one_pixel_never_changes_the_result_by_much),
          cmocka_unit_test(sparse_pages_of_clean_discs_are_left_alone),
          cmocka_unit_test(an_enlarged_object_is_found_beside_one_that_is_not),
          cmocka_unit_test(twice_the_uncertainty_covers_the_error),
          cmocka_unit_test(the_uncertainty_scales_with_the_unit_and_adds_up),
          cmocka_unit_test(estimates_are_continuous_in_the_scale),
          cmocka_unit_test(a_hole_with_another_object_in_it_is_no_pinhole),
          cmocka_unit_test(by_default_a_page_is_smoothed_in_one_pass),
          cmocka_unit_test(drawn_boxes_and_diamonds_are_not_enlarged),
          cmocka_unit_test(any_width_gives_at_least_the_circle_and_keeps_the_symmetries))
