#include "support/masks.h"

TEST(worked_values) {
    const struct {
        const char *rows;
        double length;
    } CASES[] = {{"#", 0},
                 {"#####", 8},
                 {"#.../.#../..#./...#", 6 * M_SQRT2},
                 {"#####/#####/#####", 12},
                 {".#./###/.#.", 4 * M_SQRT2},
                 {"###/#.#/###", 8},
                 {"####/#..#/####", 12}};
    mlp_options options = test_options();
    for (size_t i = 0; has_case(CASES, i); i++)
        for (options.method = MLP_METHOD_AUTO; options.method <= MLP_METHOD_FUNNEL;
             options.method++)
            assert_near(only_object(mask_drawn(CASES[i].rows), options).mlp_length[0],
                        CASES[i].length, 1e-12);
    assert_near(only_object(mask_drawn("####/#..#/####"), test_options()).mlp_outline, 10, 0);
}

TEST(coarser_grids_and_oblong_pixels) {
    mlp_options options = test_options();
    options.pixel_width = 0.5;
    options.pixel_height = 1.25;
    mlp_object o = only_object(mask_drawn("########/########/########/########/########"), options);
    assert_near(o.area, 25, 0);
    /* Grid points on columns 0 to 7, 0 to 6, 0 and 4, and 0; on rows 0 to 4, and at last 0. */
    const double lengths[] = {7 + 10, 6 + 10, 4 + 10, 0};
    for (int level = 0; level < 4; level++)
        assert_near(o.mlp_length[level], lengths[level], 0);
}

static mlp_object total_of(mask m, mlp_options options) {
    measured got = measure_mask(m, options);
    mlp_object total = {0};
    for (size_t i = 0; i < got.count; i++) {
        total.perimeter += got.objects[i].perimeter;
        for (int level = 0; level < options.levels; level++)
            total.mlp_length[level] += got.objects[i].mlp_length[level];
    }
    measured_free(got);
    return total;
}

TEST(symmetries_and_translation_change_nothing) {
    uint64_t seed = 4;
    for (int round = 0; begin_round(round, 60); round++) {
        mask m = mask_random(&seed, 50, 2);
        mlp_options options = test_options();
        options.connectivity = round % 2 ? 4 : 8;
        options.levels = 1;
        mlp_object plain = total_of(m, options);
        for (int symmetry = 0; symmetry < 8; symmetry++) {
            mask turned = mask_turned(m, symmetry, 1 + random_below(&seed, 9));
            mlp_object other = total_of(turned, options);
            assert_near(other.mlp_length[0], plain.mlp_length[0], 1e-9);
            assert_near(other.perimeter, plain.perimeter, 1e-9);
            free(turned.pixels);
        }
        free(m.pixels);
    }
}

TEST(lengths_are_in_order) {
    uint64_t seed = 5;
    for (int round = 0; begin_round(round, 200); round++) {
        mask m = mask_random(&seed, 70, 3);
        mlp_options options = test_options();
        options.levels = 7;
        options.smooth = 0;
        options.pixel_width = 1;
        options.pixel_height = round % 2 ? 1 : 2.5;
        measured got = measure_mask(m, options);
        for (const mlp_object *o = got.objects; o < got.objects + got.count; o++) {
            assert_true(o->perimeter >= o->mlp_length[0] && o->mlp_length[0] >= o->mlp_outline);
            assert_true(o->perimeter >= sqrt(4 * M_PI * o->area) * (1 - 1e-15));
            assert_true(o->circularity > 0 && o->circularity <= 1);
            for (int level = 1; level < options.levels; level++)
                assert_true(o->mlp_length[level] <= o->mlp_length[level - 1] * (1 + 1e-14));
        }
        measured_free(got);
        free(m.pixels);
    }
}

/* On a shape that every grid resolves, a coarse level is the MLP of the subsampled image. */
TEST(a_coarser_grid_is_a_subsampled_image) {
    uint64_t seed = 6;
    for (int round = 0; begin_round(round, 40); round++) {
        mask m =
            mask_ellipse(&seed, 40 + random_below(&seed, 20), 30, random_real(&seed) * M_PI, 1);
        mlp_options options = test_options();
        options.levels = 4;
        mlp_object fine = total_of(m, options);
        for (int level = 1; level < 4; level++) {
            mask coarse = mask_new((m.width >> level) + 1, (m.height >> level) + 1);
            for (int i = 0; i < coarse.width * coarse.height; i++)
                coarse.pixels[i] =
                    (uint8_t)mask_at(m, i % coarse.width << level, i / coarse.width << level);
            assert_near(fine.mlp_length[level],
                        total_of(coarse, options).mlp_length[0] * (1 << level), 1e-9);
            free(coarse.pixels);
        }
        free(m.pixels);
    }
}

RUN_TESTS(cmocka_unit_test(worked_values), cmocka_unit_test(coarser_grids_and_oblong_pixels),
          cmocka_unit_test(symmetries_and_translation_change_nothing),
          cmocka_unit_test(lengths_are_in_order),
          cmocka_unit_test(a_coarser_grid_is_a_subsampled_image))
