#include "geometry/grid.h"
#include "support/masks.h"

static void assert_no_vertex_is_passed_through(mlp_polygon p) {
    for (size_t i = 0; p.count > 1 && i < p.count; i++) {
        mlp_pixel a = p.vertices[i], b = p.vertices[(i + 1) % p.count],
                  c = p.vertices[(i + 2) % p.count];
        assert_true(grid_cross(a, b, c) != 0 ||
                    (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) < 0);
    }
}

static void assert_methods_agree(mask m, int connectivity) {
    mlp_options options = test_options();
    options.connectivity = connectivity;
    options.levels = 1;
    options.keep_jordan.wanted = false;
    options.method = MLP_METHOD_FUNNEL;
    measured funnel = measure_mask(m, options);
    for (options.method = MLP_METHOD_AUTO; options.method < MLP_METHOD_FUNNEL; options.method++) {
        measured other = measure_mask(m, options);
        assert_int_equal(other.count, funnel.count);
        for (size_t i = 0; i < funnel.count; i++) {
            const mlp_contour *a = funnel.objects[i].contours, *b = other.objects[i].contours;
            for (; a && b; a = a->next, b = b->next) {
                assert_same_polygon(a->mlp, b->mlp);
                assert_no_vertex_is_passed_through(a->mlp);
            }
            assert_true(!a && !b && funnel.objects[i].contours);
        }
        measured_free(other);
    }
    measured_free(funnel);
}

TEST(every_4_by_4_image) {
    mask all = mask_new(5 * 256, 5 * 256);
    for (int image = 0; image < 1 << 16; image++)
        for (int bit = 0; bit < 16; bit++)
            all.pixels[(image / 256 * 5 + bit / 4) * all.width + image % 256 * 5 + bit % 4] =
                image >> bit & 1;
    assert_methods_agree(all, 4);
    assert_methods_agree(all, 8);
    free(all.pixels);
}

TEST(seeded_noise) {
    uint64_t seed = 2;
    for (int round = 0; begin_round(round, 400); round++) {
        mask m = mask_random(&seed, 70, 2);
        assert_methods_agree(m, round % 2 ? 4 : 8);
        free(m.pixels);
    }
}

TEST(deep_spirals) {
    for (int pitch = 2; pitch < 9; pitch += 3) {
        mask m = mask_new(300, 300);
        for (int y = -150, i = 0; y < 150; y++)
            for (int x = -150; x < 150; x++)
                m.pixels[i++] =
                    hypot(x, y) < 148 &&
                    fmod(hypot(x, y) / (pitch + 0.9) + atan2(y, x) / (2 * M_PI) + 1, 1) < 0.5;
        assert_methods_agree(m, 8);
        free(m.pixels);
    }
}

/* Nearly straight edges of every slope have stairs too long and stretches too straight for the
 * funnel's table, and more kinds of both than it has capacity for. */
TEST(wavering_slopes) {
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 600); round++) {
        mask m = mask_new(400, 60);
        double run = 1 + random_below(&seed, 18) * random_real(&seed), waver = random_real(&seed);
        for (int y = 0; y < m.height; y++) {
            double end = 1 + run * y + 2 * waver * random_real(&seed);
            memset(m.pixels + (ptrdiff_t)y * m.width, 1, (size_t)fmin(end, m.width));
        }
        assert_methods_agree(m, 8);
        free(m.pixels);
    }
}

RUN_TESTS(cmocka_unit_test(every_4_by_4_image), cmocka_unit_test(seeded_noise),
          cmocka_unit_test(deep_spirals), cmocka_unit_test(wavering_slopes))
