#include "support/noisy_masks.h"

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

/* A band with ragged edges, and a hole of one pixel in every sixth column. */
static double band_perimeter(int thickness, bool has_holes) {
    uint64_t seed = 12;
    mask m = mask_new(300, thickness + 4);
    for (int x = 0; x < 300; x++) {
        const int top = random_below(&seed, 3), end = thickness + 2 + random_below(&seed, 3);
        for (int y = top; y < end; y++)
            m.pixels[y * 300 + x] = !has_holes || x % 6 != 3 || y != 2 + thickness / 2;
    }
    mlp_options options = test_options();
    options.smooth = MLP_SMOOTH_AUTO;
    return only_object(m, options).perimeter;
}

TEST(holes_in_a_thin_object_are_real) {
    const double all_holes = 50 * sqrt(4 * M_PI);
    assert_true(band_perimeter(3, true) - band_perimeter(3, false) > all_holes / 2);
    assert_near(band_perimeter(15, true) - band_perimeter(15, false), 0, 1e-9);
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

RUN_TESTS(cmocka_unit_test(pinholes_add_nothing_and_real_holes_count),
          cmocka_unit_test(holes_in_a_thin_object_are_real),
          cmocka_unit_test(a_hole_with_another_object_in_it_is_no_pinhole),
          cmocka_unit_test(by_default_a_page_is_smoothed_in_one_pass))
