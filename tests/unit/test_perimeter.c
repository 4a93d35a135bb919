#include "support/masks.h"

static mlp_object first_object(mask m, double pixel_height) {
    mlp_options options = test_options();
    options.pixel_width = 1;
    options.pixel_height = pixel_height;
    return only_object(m, options);
}

static double ellipse_length(double a, double b) {
    double sum = 0;
    for (int i = 0; i < 1000; i++)
        sum += hypot(a * sin(M_PI * i / 500), b * cos(M_PI * i / 500));
    return sum * M_PI / 500;
}

TEST(upright_rectangles) {
    const int sides[] = {1, 2, 3, 4, 5, 7, 10, 33, 600};
    for (size_t i = 0; i < COUNT_OF(sides) * COUNT_OF(sides); i++) {
        mask m = mask_new(sides[i / COUNT_OF(sides)], sides[i % COUNT_OF(sides)]);
        memset(m.pixels, 1, (size_t)m.width * m.height);
        assert_near(first_object(m, 1).perimeter, 2 * (m.width + m.height), 1);
    }
}

static double pixel_edges(mask m, double pixel_height) {
    double length = 0;
    for (int y = 0; y <= m.height; y++)
        for (int x = 0; x <= m.width; x++)
            length += (mask_at(m, x, y) != mask_at(m, x, y - 1)) +
                      (mask_at(m, x, y) != mask_at(m, x - 1, y)) * pixel_height;
    return length;
}

TEST(it_lies_between_the_mlp_and_the_pixel_edges) {
    uint64_t seed = 4;
    for (int round = 0; begin_round(round, 3000); round++) {
        mask m = mask_random(&seed, 2 + round % 12, 1);
        mlp_options options = test_options();
        options.smooth = 0;
        options.pixel_width = 1;
        options.pixel_height = round % 3 ? 1 : 0.2 + 5 * random_real(&seed);
        measured got = measure_mask(m, options);
        for (size_t i = 0; i < got.count; i++)
            assert_true(got.objects[i].perimeter >= got.objects[i].mlp_length[0]);
        assert_true(mlp_result_total(got.result, "perimeter") <=
                    pixel_edges(m, options.pixel_height) * (1 + 1e-12));
        measured_free(got);
        free(m.pixels);
    }
}

TEST(circularities) {
    uint64_t seed = 1;
    assert_near(first_object(mask_drawn("#"), 1).circularity, 1, 1e-15);
    for (int round = 0; begin_round(round, 30); round++) {
        assert_true(first_object(mask_ellipse(&seed, 45, 45, 0, 1), 1).circularity >= 0.99);
        mask m = mask_new(110, 110);
        double angle = round ? random_real(&seed) : 0,
               centre = 55 + (round ? random_real(&seed) : 0);
        for (int y = 0, i = 0; y < 110; y++) {
            for (int x = 0; x < 110; x++) {
                double reach = 0;
                for (int side = 0; side < 3; side++)
                    reach = MAX(reach, fabs((x - centre) * cos(angle + side * M_PI / 3) +
                                            (y - centre) * sin(angle + side * M_PI / 3)));
                m.pixels[i++] = reach <= 25 * sqrt(3);
            }
        }
        assert_near(first_object(m, 1).circularity, 0.907, 0.015);
    }
}

/* The RMS error of `perimeter` as a share of the MLP's. */
static double error_left(double a, double b, double pixel_height, bool as_hole) {
    uint64_t seed = 2;
    double own = 0, mlp = 0, truth = ellipse_length(a, b);
    for (int round = 0; round < 40; round++) {
        mask m = mask_ellipse(&seed, a, b, random_real(&seed) * M_PI, pixel_height);
        mlp_object frame = {0};
        if (as_hole) {
            mask full = mask_new(m.width, m.height);
            for (int i = 0; i < m.width * m.height; i++) {
                m.pixels[i] ^= 1;
                full.pixels[i] = 1;
            }
            frame = first_object(full, pixel_height);
        }
        mlp_object o = first_object(m, pixel_height);
        own += pow(o.perimeter - frame.perimeter - truth, 2);
        mlp += pow(o.mlp_length[0] - frame.mlp_length[0] - truth, 2);
    }
    return sqrt(own / mlp);
}

TEST(it_removes_most_of_the_error) {
    assert_near(error_left(10, 10, 1, false), 0, 0.2);
    assert_near(error_left(40, 25, 1, false), 0, 0.2);
    assert_near(error_left(40, 25, 1, true), 0, 0.2);
}

TEST(and_on_oblong_pixels_too) {
    assert_near(error_left(30, 20, 2.5, false), 0, 0.25);
    assert_near(error_left(120, 60, 2.5, false), 0, 0.25);
    assert_near(error_left(20, 12, 0.4, false), 0, 0.25);
    assert_near(error_left(50, 30, 2.5, true), 0, 0.25);
}

TEST(the_mlp_of_a_convex_shape_is_short_by_less_than_8_steps) {
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 100); round++) {
        double a = 24 + 60 * random_real(&seed), b = a * (0.6 + 0.4 * random_real(&seed));
        mlp_object o = first_object(mask_ellipse(&seed, a, b, random_real(&seed) * M_PI, 1), 1);
        for (int level = 0; level < 4; level++) {
            double steps_short = (ellipse_length(a, b) - o.mlp_length[level]) / (1 << level);
            assert_true(steps_short > 0 && steps_short < 8);
        }
    }
}

RUN_TESTS(cmocka_unit_test(upright_rectangles), cmocka_unit_test(circularities),
          cmocka_unit_test(it_lies_between_the_mlp_and_the_pixel_edges),
          cmocka_unit_test(it_removes_most_of_the_error),
          cmocka_unit_test(and_on_oblong_pixels_too),
          cmocka_unit_test(the_mlp_of_a_convex_shape_is_short_by_less_than_8_steps))
